//! Pasted text as rows of cells, however a spreadsheet, a CSV file or a Markdown table parts them.

/// Rows that hold nothing, or only a Markdown rule, are left out. So are empty columns at either side.
pub fn rows(text: &str) -> Vec<Vec<String>> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n").replace(['\u{feff}', '\u{200b}'], "");
    let lines = || text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with("sep="));
    // In a column of numbers alone, a comma is a decimal comma.
    let is_number =
        |line: &str| line.trim().starts_with(|c: char| c.is_ascii_digit()) && line.matches(',').count() <= 1;
    let is_column =
        lines().skip(usize::from(lines().next().is_some_and(|first| !first.contains(',')))).all(is_number);
    let parts_most = |mark: char| 2 * lines().filter(|line| line.contains(mark)).count() > lines().count();
    let mark =
        ['\t', ';', '|', ','].into_iter().find(|mark| parts_most(*mark) && (*mark != ',' || !is_column));
    let mut rows = split(&lines().collect::<Vec<_>>().join("\n"), mark);
    rows.retain(|row| row.iter().any(|cell| cell.chars().any(char::is_alphanumeric)));
    let indent =
        rows.iter().map(|row| row.iter().take_while(|cell| cell.is_empty()).count()).min().unwrap_or(0);
    for row in &mut rows {
        row.drain(..indent);
        while row.pop_if(|cell| cell.is_empty()).is_some() {}
    }
    rows
}

/// A cell in quotes can hold the mark, a line break, or a doubled quote.
fn split(text: &str, mark: Option<char>) -> Vec<Vec<String>> {
    let (mut rows, mut row, mut cell, mut quoted) = (vec![], vec![], String::new(), false);
    let mut characters = text.chars().chain(['\n']).peekable();
    while let Some(c) = characters.next() {
        match c {
            '"' if quoted && characters.next_if_eq(&'"').is_some() => cell.push('"'),
            '"' if quoted || cell.trim().is_empty() => quoted = !quoted,
            // A quote that is never closed ends with the text.
            _ if (!quoted || characters.peek().is_none()) && (c == '\n' || Some(c) == mark) => {
                row.push(cell.split_whitespace().collect::<Vec<_>>().join(" "));
                cell.clear();
                if c == '\n' {
                    rows.push(std::mem::take(&mut row));
                }
            }
            _ => cell.push(c),
        }
    }
    rows
}
