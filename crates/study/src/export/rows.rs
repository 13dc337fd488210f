//! Rows of data, kept as typed columns, and their form as CSV.

use serde::Serialize;
use steadyline_scenario::Case;
use steadyline_scenario::text::exact;

/// Its name is the same in every language.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Column {
    pub name: String,
    pub values: ColumnValues,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub enum ColumnValues {
    /// NaN is an empty cell.
    Numbers(Vec<f64>),
    Texts(Vec<String>),
}

/// The first rows set the columns, and all later ones must fill the same.
#[derive(Default)]
pub struct Rows {
    columns: Vec<Column>,
    count: usize,
}

/// Some rows that are being added, one column after the other.
pub struct NewRows<'a> {
    columns: &'a mut Vec<Column>,
    next: usize,
    count: usize,
}

impl Rows {
    pub fn add(&mut self, count: usize) -> NewRows<'_> {
        self.count += count;
        NewRows { columns: &mut self.columns, next: 0, count }
    }

    pub fn cells(&self) -> usize {
        self.count * self.columns.len()
    }

    /// The rows that were added since the last call. Without any there are no columns either.
    pub fn take(&mut self) -> Vec<Column> {
        self.count = 0;
        std::mem::take(&mut self.columns)
    }
}

impl NewRows<'_> {
    fn column(&mut self, name: &str, empty: ColumnValues) -> &mut ColumnValues {
        if self.next == self.columns.len() {
            self.columns.push(Column { name: name.into(), values: empty });
        }
        self.next += 1;
        &mut self.columns[self.next - 1].values
    }

    /// A value for each row. Rows beyond the end of `values` stay empty.
    pub fn numbers(&mut self, name: &str, values: &[f64]) -> &mut Self {
        let count = self.count;
        if let ColumnValues::Numbers(all) = self.column(name, ColumnValues::Numbers(vec![])) {
            let end = all.len() + count;
            all.extend_from_slice(values);
            all.resize(end, f64::NAN);
        }
        self
    }

    /// The same value in each row.
    pub fn number(&mut self, name: &str, value: impl Into<Option<f64>>) -> &mut Self {
        self.numbers(name, &vec![value.into().unwrap_or(f64::NAN); self.count])
    }

    /// An index, counted from 1.
    pub fn ordinal(&mut self, name: &str, index: usize) -> &mut Self {
        self.number(name, index as f64 + 1.0)
    }

    pub fn text(&mut self, name: &str, value: &str) -> &mut Self {
        let count = self.count;
        if let ColumnValues::Texts(all) = self.column(name, ColumnValues::Texts(vec![])) {
            all.resize(all.len() + count, value.into());
        }
        self
    }

    /// The columns that tell the runs apart.
    pub fn run(&mut self, index: usize, cases: &[Case]) -> &mut Self {
        let case = &cases[index];
        self.ordinal("run", index).text("law", case.plan.name()).number("kappa", case.plan.kappa());
        let Some((target, value)) = case.varied else { return self };
        let name = format!("vary_{}", target.short_name());
        // A column has one type, and among the values of `vary` there may be both numbers and words.
        if cases.iter().any(|case| case.varied_word().is_some()) {
            self.text(&name, &case.varied_text().unwrap_or_default())
        } else {
            self.number(&name, value)
        }
    }
}

/// Text that a spreadsheet reads as one cell, and never as a formula.
fn field(text: &str) -> String {
    let is_formula = text.starts_with(['=', '+', '-', '@']) && text.parse::<f64>().is_err();
    let text = if is_formula { format!("'{text}") } else { text.into() };
    if text.contains([',', ';', '"', '\r', '\n']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}

/// Numbers read back exactly.
pub fn csv(columns: &[Column], with_head: bool) -> String {
    let mut text = String::new();
    let Some(first) = columns.first() else { return text };
    if with_head {
        text = columns.iter().map(|column| field(&column.name)).collect::<Vec<_>>().join(",") + "\r\n";
    }
    let count = match &first.values {
        ColumnValues::Numbers(numbers) => numbers.len(),
        ColumnValues::Texts(texts) => texts.len(),
    };
    // Many columns repeat their value, which then need not be spelled again.
    let mut cells = vec![String::new(); columns.len()];
    for row in 0..count {
        for (column, cell) in columns.iter().zip(&mut cells) {
            match &column.values {
                ColumnValues::Numbers(all) if row > 0 && all[row] == all[row - 1] => {}
                ColumnValues::Numbers(all) if all[row].is_nan() => cell.clear(),
                ColumnValues::Numbers(all) => *cell = exact(all[row]),
                ColumnValues::Texts(all) if row > 0 && all[row] == all[row - 1] => {}
                ColumnValues::Texts(all) => *cell = field(&all[row]),
            }
            text += cell;
            text.push(',');
        }
        text.pop();
        text += "\r\n";
    }
    text
}
