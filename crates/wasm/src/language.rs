//! The page holds the catalogues, and Rust looks its messages up there.

use steadyline_catalogue::{Language, Separators};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    pub type Translations;
    #[wasm_bindgen(method)]
    fn find(this: &Translations, english: &str, count: Option<usize>) -> Option<String>;
}

struct Catalogue(Translations, Separators);

impl Language for Catalogue {
    fn translate(&self, english: &str, count: Option<usize>) -> Option<String> {
        self.0.find(english, count)
    }

    fn separators(&self) -> Separators {
        self.1
    }
}

#[wasm_bindgen(js_name = useLanguage)]
pub fn use_language(translations: Option<Translations>, decimal: char, group: char) {
    let catalogue = translations.map(|all| Box::new(Catalogue(all, Separators { decimal, group })) as _);
    steadyline_catalogue::use_language(catalogue);
}
