//! The named character references of HTML5.

use entities::ENTITIES;

/// Each name with its characters. It has no `&`, but has its semicolon unless HTML allows it without.
pub(crate) fn all() -> impl Iterator<Item = (&'static str, &'static str)> {
    let mut parts = str::from_utf8(&PACKED).expect("it is made of strings").split('\0');
    std::iter::from_fn(move || Some((parts.next()?.strip_prefix('&')?, parts.next()?)))
}

/// Each entity and its characters, with a NUL after both. The crate's own table is only read while
/// compiling: linked in, its pointers would have to be relocated at every start.
static PACKED: [u8; pack(&mut [])] = {
    let mut packed = [0; _];
    pack(&mut packed);
    packed
};

/// Fills as much of `packed` as there is, and returns the length it should have.
const fn pack(packed: &mut [u8]) -> usize {
    let (mut index, mut length) = (0, 0);
    while index < ENTITIES.len() {
        length = put(ENTITIES[index].entity, packed, length) + 1;
        length = put(ENTITIES[index].characters, packed, length) + 1;
        index += 1;
    }
    length
}

const fn put(text: &str, packed: &mut [u8], at: usize) -> usize {
    if let Some((_, rest)) = packed.split_at_mut_checked(at)
        && let Some((place, _)) = rest.split_at_mut_checked(text.len())
    {
        place.copy_from_slice(text.as_bytes());
    }
    at + text.len()
}
