//! Files as the source code that declares them.
