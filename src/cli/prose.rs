//! The long help of the filters and of escgen itself. The man pages are made from it too.

pub(super) const ESCGEN: &str = "\
Turns text into string literals and back, at any nesting depth, embeds files as generated source, \
and rewrites the literals in a source tree. The real language reads back exactly the input, or \
escgen refuses and says why.

A TARGET is LANGUAGE[:STYLE...], in any letter case. A comma makes a chain, applied left to right \
like a pipe: --to json,sh is undone by --from sh,json.

Curv has changed its escapes twice. Use curv-0.3 for Curv 0.3, curv for 0.4, and curv-0.5 for 0.5 \
and later, which would read the escapes of curv as plain text without an error. Every version \
reads curv:portable.";

pub(super) const ESCGEN_AFTER: &str = r#"Exit status:
  0  Done, also when files were rewritten.
  1  --check found something.
  2  An error.

Environment:
  NO_COLOR       Turns off colour in messages.
  ESCGEN_KERNEL  Forces the portable, neon, avx2 or avx512 loops.

Examples:
  $ escgen escape --to curv -n 3 -s 'say "$x"'
  say $..=$...x$..=
  $ escgen quote --to json,sh -s "it's"
  '"it'\''s"'"#;

pub(super) const ESCAPE: &str = "\
Turn text into the inside of a literal, to go between delimiters that you supply.

The text is taken exactly: a final newline and each CR belong to it. It is UTF-8, or UTF-16 or \
UTF-32 with a byte-order mark; --encoding and --binary take anything else. Controls and invisible \
characters are escaped wherever the language can, and other text stays readable. Nothing is added \
to the result, except that a terminal gets a closing newline.";

pub(super) const ESCAPE_EXAMPLES: &str = r#"Examples:
  $ escgen escape --to curv -n 3 -s 'say "$x"'
  say $..=$...x$..=
  $ escgen escape --to c -n 3 -s '"'
  \\\\\\\"
  $ echo 'C:\dir' | escgen escape --to json --chomp
  C:\\dir"#;

pub(super) const QUOTE: &str = "\
Turn text into a whole literal, followed by a newline.

The text is taken exactly: a final newline and each CR belong to it. It is UTF-8, or UTF-16 or \
UTF-32 with a byte-order mark; --encoding and --binary take anything else. A style picks another \
form of literal, and a text that the form can't hold is refused.

With --words, the operands are the words of one command or list, which further layers take as one \
text. With --from, the input is a literal of another language.";

pub(super) const QUOTE_EXAMPLES: &str = r#"Examples:
  $ escgen quote --to sidef -s 'hello ("world")'
  %(hello ("world"))
  $ printf 'First.\nSecond.\n' | escgen quote --to c:multiline --indent 4
      "First.\n"
      "Second.\n"
  $ printf 'one\ntwo "2"\n' | escgen quote --to json --lines
  "one"
  "two \"2\""
  $ escgen quote --to sh --words -- grep -r 'a b' "it's"
  grep -r 'a b' 'it'\''s'
  $ escgen quote --from c --to rust -s '"\033[0m"'
  "\u{1b}[0m""#;

pub(super) const UNESCAPE: &str = "\
Turn the inside of a literal into its value.

Every escape of the language is read, so a style is needed only where it changes how a bare body \
reads, as sidef:single does. A raw line break passes through; a bare closing delimiter is an \
error, except with --lenient. Substitutions are computed if they are constant or given by --var. \
No other program is run.";

pub(super) const UNESCAPE_EXAMPLES: &str = r#"Examples:
  $ escgen unescape --from curv -n 3 -s 'say $..=$...x$..='
  say "$x"
  $ escgen unescape --from c -s 'caf\303\251'
  café"#;

pub(super) const UNQUOTE: &str = "\
Turn a whole literal into its value.

Every form of literal in the language is read. White space around it is ignored; otherwise escgen \
is as strict as the language. Substitutions are computed if they are constant or given by --var. \
No other program is run.

With --from auto -n all, layers are undone until none is left, and the chain that was found is \
named on standard error.";

pub(super) const UNQUOTE_EXAMPLES: &str = r#"Examples:
  $ escgen unquote --from c -s '"tab" "le" /* joined */ "\x21"'
  table!
  $ escgen unquote --from curv --var who=Ada -s '"$who is ${6*7}"'
  Ada is 42
  $ escgen unquote --from sh --words -s "cp 'my file' backup"
  cp
  my file
  backup"#;

pub(super) const TARGETS_EXAMPLES: &str = r#"Examples:
  $ escgen targets c | grep styles
              styles: multiline, hex, bytes"#;

pub(super) const COMPLETIONS_EXAMPLES: &str = r#"Examples:
  $ escgen completions bash > escgen.bash
  $ escgen completions zsh > _escgen"#;
