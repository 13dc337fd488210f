//! Labels for LaTeX's `\includesvg`, which has Inkscape take the text out of a picture and reads it as source.
//!
//! pdfLaTeX stops at a character such as κ, and would run a `\command` in a processor's name. So a label that it
//! would not print as it stands is written twice: [`super::backend`] draws it where Inkscape does not look for
//! text, and adds the [`source`] that prints the same as text that nobody else shows.

use crate::typography::unlowered;

const SYMBOLS: [(char, &str); 24] = [
    ('α', "\\alpha"),
    ('β', "\\beta"),
    ('γ', "\\gamma"),
    ('δ', "\\delta"),
    ('ε', "\\varepsilon"),
    ('ζ', "\\zeta"),
    ('η', "\\eta"),
    ('κ', "\\kappa"),
    ('λ', "\\lambda"),
    ('μ', "\\mu"),
    ('ν', "\\nu"),
    ('π', "\\pi"),
    ('σ', "\\sigma"),
    ('τ', "\\tau"),
    ('Δ', "\\Delta"),
    ('≤', "\\leq"),
    ('≥', "\\geq"),
    ('≈', "\\approx"),
    ('∞', "\\infty"),
    ('−', "-"),
    ('<', "<"),
    ('>', ">"),
    ('|', "|"),
    ('̃', "\\tilde{}"),
];
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// Whether every font encoding of pdfLaTeX prints `c` as it stands. Inkscape itself escapes & and %.
fn is_plain(c: char) -> bool {
    match c {
        'a'..='z' | 'A'..='Z' | '0'..='9' => true,
        'À'..='ž' => !"ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".contains(c),
        _ => " !%&'()*+,-./:;=?@[]–—‘’“”…·°±§€←↑→↓".contains(c),
    }
}

/// What prints `c`. A character of another script becomes a question mark, as pdfLaTeX has no font for it.
fn spelled(c: char) -> String {
    let symbol = SYMBOLS.iter().find(|(symbol, _)| *symbol == c).map(|(_, name)| format!("${name}$"));
    let raised = RAISED.chars().position(|digit| digit == c).map(|digit| format!("$^{digit}$"));
    let lowered = unlowered(c).map(|letter| format!("\\textsubscript{{{letter}}}"));
    symbol.or(raised).or(lowered).unwrap_or_else(|| match c {
        '₀'..='₉' => format!("$_{}$", c as u32 - '₀' as u32),
        '⁻' => "$^-$".into(),
        // Only the typewriter font has these at their ASCII places in every encoding.
        '\\' | '{' | '}' | '_' | '^' | '~' | '"' | '`' => format!("\\texttt{{\\char{}}}", c as u32),
        '#' | '$' => format!("\\{c}"),
        '„' => ",,".into(),
        _ if c.is_whitespace() => " ".into(),
        _ if is_plain(c) => c.into(),
        _ => "?".into(),
    })
}

/// LaTeX that prints `text`, or `None` if the text is that itself.
pub fn source(text: &str) -> Option<String> {
    (!text.chars().all(is_plain)).then(|| text.chars().map(spelled).collect())
}

#[test]
fn symbols_are_spelled_and_commands_are_only_printed() {
    assert_eq!(source("Fräse & Ofen, 63 %"), None);
    assert_eq!(source("κ = 10⁻²").unwrap(), "$\\kappa$ = 10$^-$$^2$");
    assert_eq!(source("\\x $#").unwrap(), "\\texttt{\\char92}x \\$\\#");
}
