//! Rows from a spreadsheet, pasted into the table of stations.
//!
//! Whole rows with a header, or in the first row, become the plant. Any other block fills the cells from where it is
//! pasted, and adds stations as it needs them.

mod cells;
mod header;

use steadyline_scenario::spelling::number;
use steadyline_scenario::{Draft, Key, Scenario, Target, Unit};

use crate::effect::{Effect, changes};
use crate::plant::{self, PlantEdit};
use crate::refusal::Refusal;
use crate::{edit, follow, quantity};

/// The table's columns, in order.
pub const COLUMNS: [Key; 5] = [Key::Names, Key::Capacity, Key::ProcessingTime, Key::Uptime, Key::Repair];

/// A pasted column. One without a key is left out.
type Column = (Option<Key>, Option<Unit>);

/// A cell as the digits of its number, and the words after them.
fn amount(cell: &str) -> Option<(String, &str)> {
    let is_digit = |(at, c): (usize, char)| {
        let is_exponent = matches!(c, 'e' | 'E') && cell[at + 1..].starts_with(['+', '-']);
        is_exponent || c.is_ascii_digit() || matches!(c, '.' | ',' | ' ' | '\'' | '+' | '-' | '−')
    };
    let (digits, words) =
        cell.split_at(cell.char_indices().find(|c| !is_digit(*c)).map_or(cell.len(), |(at, _)| at));
    let is_unit =
        words.is_empty() || (header::unit(words).is_some() && !words.contains(|c: char| c.is_ascii_digit()));
    (is_unit && digits.contains(|c: char| c.is_ascii_digit()))
        .then(|| (digits.replace([' ', '\''], ""), words))
}

/// Whether digits such as 1,200 could mark thousands.
fn could_group(digits: &str, mark: char) -> bool {
    digits.split_once(mark).is_some_and(|(before, after)| {
        (1..=3).contains(&before.len()) && !before.starts_with('0') && after.len() == 3
    })
}

/// Digits with a decimal point and no other mark. `commas` tells whether other cells have a decimal comma.
fn plain_digits(digits: &str, commas: bool) -> Option<String> {
    match (digits.rfind(','), digits.rfind('.')) {
        (Some(comma), Some(point)) if comma > point => Some(digits.replace('.', "").replace(',', ".")),
        (Some(_), Some(_)) => Some(digits.replace(',', "")),
        _ if could_group(digits, if commas { '.' } else { ',' }) => None,
        _ => Some(digits.replace(',', ".")),
    }
}

/// The text for one cell of the table; `None` leaves the cell as it is.
fn value(
    cell: &str,
    key: Key,
    unit: Option<Unit>,
    row: usize,
    commas: bool,
) -> Result<Option<String>, Refusal> {
    let is_blank =
        ["", "-", "–", "—", "never", "none", "nie", "n/a"].contains(&cell.to_ascii_lowercase().as_str());
    let bad = || Refusal::BadCell { row, key, text: cell.chars().take(40).collect() };
    match key {
        Key::Names => return Ok(Some(cell.into())),
        Key::Uptime if is_blank => return Ok(Some("never".into())),
        Key::Repair if is_blank => return Ok(None),
        _ => {}
    }
    let (digits, words) = amount(cell).ok_or_else(bad)?;
    let digits =
        plain_digits(&digits, commas).ok_or_else(|| Refusal::AmbiguousCell { row, text: cell.into() })?;
    number(&digits).filter(|x| *x > 0.0).ok_or_else(bad)?;
    Ok(Some(digits + &quantity::suffix(header::unit(words).or(unit), key.dimension())))
}

fn has_number(row: &[String]) -> bool {
    row.iter().any(|cell| amount(cell).is_some())
}

/// Each column by its title. Titles that say nothing get the keys that are left, if they stand in those keys' places.
fn titled(titles: &[String]) -> Vec<Column> {
    let mut keys: Vec<Option<Key>> = vec![];
    for title in titles {
        keys.push(header::key(title).filter(|key| !keys.contains(&Some(*key))));
    }
    for (place, key) in COLUMNS.into_iter().enumerate().take(titles.len().min(3)) {
        if keys[place].is_none() && !keys.contains(&Some(key)) && titles.len() > 2 {
            keys[place] = Some(key);
        }
    }
    keys.into_iter().zip(titles).map(|(key, title)| (key, header::unit(title))).collect()
}

/// Pastes `text` at the cell in `row` and `column`, counted from 0.
pub fn paste(
    scenario: &Scenario,
    row: usize,
    column: usize,
    text: &str,
) -> Result<(Draft, Vec<Effect>), Refusal> {
    let mut rows = cells::rows(text);
    // A list of names has no number at all. In any other block, what stands above the first number is a heading.
    let only_names = column == 0 && rows.iter().all(|row| row.len() == 1);
    let first = if only_names { Some(0) } else { rows.iter().position(|row| has_number(row)) };
    let headings: Vec<Vec<String>> = rows.drain(..first.ok_or(Refusal::NoRows)?).collect();
    let total = rows.pop_if(|row| row.iter().any(|cell| header::is_total(cell))).is_some();
    if rows.is_empty() {
        return Err(Refusal::NoRows);
    }
    let width = rows.iter().map(Vec::len).max().unwrap_or_default();
    let titles = headings.last().filter(|titles| titles.len() > 1 || width == 1);
    let columns = match titles
        .map(|titles| titled(titles))
        .filter(|all| all.iter().any(|(key, _)| key.is_some()))
    {
        Some(columns) => columns,
        None => {
            let has_names =
                only_names || rows.iter().any(|row| !row[0].is_empty() && amount(&row[0]).is_none());
            let start = if has_names || (column == 0 && width > 2) { 0 } else { column.max(1) };
            let start = if width == 1 { column } else { start };
            let unit = |i: usize| titles.and_then(|titles| header::unit(titles.get(i)?));
            COLUMNS.iter().skip(start).take(width).enumerate().map(|(i, key)| (Some(*key), unit(i))).collect()
        }
    };
    if let Some(long) = rows.iter().position(|row| row.len() > columns.len()) {
        return Err(Refusal::TooManyColumns(headings.len() + long + 1));
    }
    let has = |key: Key| columns.iter().any(|(own, _)| *own == Some(key));
    let is_plant =
        has(Key::Capacity) && columns.len() > 1 && (titles.is_some() || (row == 0 && has(Key::Names)));
    let start = if titles.is_some() { 0 } else { row };

    let before = scenario.to_draft();
    let count = if is_plant { rows.len() } else { before.processors().max(start + rows.len()) };
    let mut draft = resized(scenario, count)?;
    if is_plant && !has(Key::Uptime) {
        // The failures were those of the stations that are gone.
        draft.set(Key::Uptime, "never");
    }
    if is_plant {
        draft.set(Key::Names, "none");
    }
    let is_decimal = |cell: &String| {
        amount(cell).is_some_and(|(x, _)| x.rfind(',') > x.rfind('.') && !could_group(&x, ','))
    };
    let commas = rows.iter().flatten().any(is_decimal);
    for (i, cells) in rows.iter().enumerate() {
        for (place, &(key, unit)) in columns.iter().enumerate() {
            let (Some(key), cell) = (key, cells.get(place).map_or("", String::as_str)) else { continue };
            if let Some(text) = value(cell, key, unit, headings.len() + i + 1, commas)? {
                edit::set_alone(&mut draft, Target { key, processor: Some(start + i) }, &text);
            }
        }
    }
    if let Some(load) = follow::load(&before).filter(|_| is_plant) {
        follow::set_load(&mut draft, load);
    }
    COLUMNS.into_iter().filter(|key| has(*key)).for_each(|key| follow::follow(&mut draft, key));

    let mut effects = vec![Effect::Pasted(rows.len())];
    effects.extend(total.then_some(Effect::TotalIgnored));
    let ignored = titles.into_iter().flatten().zip(&columns).filter(|(_, (key, _))| key.is_none());
    effects.extend(ignored.map(|(title, _)| Effect::ColumnIgnored(title.chars().take(40).collect())));
    let was_reset = |key| key == Key::Uptime && !has(key) && is_plant && before.get(key) != "never";
    effects
        .extend(changes(&before, &draft, &|key| was_reset(key) || (key.is_model() && !key.per_processor())));
    Ok((draft, effects))
}

/// Adds stations at the end, or takes them away there.
fn resized(scenario: &Scenario, count: usize) -> Result<Draft, Refusal> {
    let mut scenario = scenario.clone();
    loop {
        let last = scenario.values().processors() - 1;
        let edit = match count.cmp(&(last + 1)) {
            std::cmp::Ordering::Equal => return Ok(scenario.to_draft()),
            std::cmp::Ordering::Less => PlantEdit::Remove(last),
            std::cmp::Ordering::Greater => PlantEdit::AddAfter(last),
        };
        scenario = plant::apply(&scenario, edit)?.0;
    }
}
