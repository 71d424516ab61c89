//! The names that a global of C or C++ can't have. One list serves both, as one header does.

use crate::syntax::embed::is_among;

const KEYWORDS: &str = "
    alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t
    char32_t class co_await co_return co_yield compl concept const const_cast consteval constexpr
    constinit continue contract_assert decltype default delete do double dynamic_cast else enum
    explicit export extern false float for friend goto if inline int long mutable namespace new
    noexcept not not_eq nullptr operator or or_eq private protected public register
    reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast
    struct switch template this thread_local throw true try typedef typeid typename typeof
    typeof_unqual union unsigned using virtual void volatile wchar_t while xor xor_eq
    _Alignas _Alignof _Atomic _Bool _Complex _Generic _Noreturn _Static_assert _Thread_local";

/// What the preprocessor replaces, and the commonest of the compilers' own words.
const PREDEFINED: &str = "
    _Pragma __COUNTER__ __DATE__ __FILE__ __FUNCTION__ __GNUC__ __LINE__ __STDC_HOSTED__
    __STDC_VERSION__ __STDC__ __TIME__ __VA_ARGS__ __VA_OPT__ __asm__ __attribute__ __cplusplus
    __extension__ __func__";

/// What gcc and clang know without a header, what `<stddef.h>` and `<string.h>` declare, and the
/// library's commonest words, which a constant would replace at link time.
const LIBRARY: &str = "
    NULL abort abs aligned_alloc alloca assert basename bcmp bcopy bzero calloc clock close
    dcgettext dgettext environ errno execl execle execlp execv execve execvp exit explicit_bzero
    feclearexcept fegetenv fegetexceptflag fegetround feholdexcept feraiseexcept fesetenv
    fesetexceptflag fesetround fetestexcept feupdateenv ffs ffsimax ffsl ffsll fopen fork fprintf
    fprintf_unlocked fputc fputc_unlocked fputs fputs_unlocked fread free fscanf fwrite
    fwrite_unlocked gamma_r gammaf_r gammal_r gettext i386 imaxabs index isalnum isalpha isascii
    isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper iswalnum iswalpha
    iswblank iswcntrl iswdigit iswgraph iswlower iswprint iswpunct iswspace iswupper iswxdigit
    isxdigit labs lgamma_r lgammaf_r lgammal_r link linux llabs locale_t main malloc max_align_t
    memalign memccpy memchr memcmp memcpy memfrob memmem memmove mempcpy memrchr memset nullptr_t
    offsetof open posix_memalign printf printf_unlocked ptrdiff_t putc putc_unlocked putchar
    putchar_unlocked puts puts_unlocked rand random rawmemchr read realloc remove rename rindex
    scanf sigabbrev_np sigdescr_np signal size_t sleep snprintf sprintf sscanf std stderr stdin
    stdout stpcpy stpncpy strcasecmp strcasecmp_l strcasestr strcat strchr strchrnul strcmp strcoll
    strcoll_l strcpy strcspn strdup strerror strerror_l strerror_r strerrordesc_np strerrorname_np
    strfmon strfry strftime strlcat strlcpy strlen strncasecmp strncasecmp_l strncat strncmp strncpy
    strndup strnlen strpbrk strrchr strsep strsignal strspn strstr strtod strtof strtok strtok_r
    strtol strtold strtoll strtoul strtoull strverscmp strxfrm strxfrm_l system time toascii tolower
    toupper towlower towupper unix va_copy va_end va_start vfork vfprintf vfscanf vprintf vscanf
    vsnprintf vsprintf vsscanf wcschr wcscmp wcslen wcsncmp wmemchr wmemcmp wmemcpy wmemmove write";

/// Each of these also comes with the suffix of every precision.
const MATHEMATICS: &str = "
    acos acosh asin asinh atan atan2 atanh cabs cacos cacosh carg casin casinh catan catanh cbrt
    ccos ccosh ceil cexp cimag clog clog10 conj copysign cos cosh cpow cproj creal csin csinh csqrt
    ctan ctanh drem erf erfc exp exp10 exp2 expm1 fabs fdim finite floor fma fmax fmin fmod frexp
    gamma hypot ilogb isinf isnan j0 j1 jn ldexp lgamma llrint llround log log10 log1p log2 logb
    lrint lround modf nan nearbyint nextafter nexttoward pow pow10 remainder remquo rint round
    roundeven scalb scalbln scalbn signbit significand sin sincos sinh sqrt tan tanh tgamma trunc
    y0 y1 yn";
const PRECISIONS: [&str; 12] =
    ["", "f", "l", "f16", "f32", "f64", "f128", "f32x", "f64x", "d32", "d64", "d128"];

pub(super) fn is_reserved(name: &str) -> bool {
    let mut stems = PRECISIONS.iter().filter_map(|precision| name.strip_suffix(precision));
    [KEYWORDS, PREDEFINED, LIBRARY].iter().any(|list| is_among(list, name))
        || stems.any(|stem| is_among(MATHEMATICS, stem))
}
