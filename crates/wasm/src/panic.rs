//! A panic ends the wasm instance. Its message goes to JavaScript first, which reports it and starts another.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    pub type PanicListener;
    #[wasm_bindgen(method)]
    fn panicked(this: &PanicListener, message: &str);
}

thread_local! {
    static LISTENER: std::cell::OnceCell<PanicListener> = const { std::cell::OnceCell::new() };
}

/// Call it once for each instance.
#[wasm_bindgen(js_name = reportPanics)]
pub fn report_panics(listener: PanicListener) {
    LISTENER.with(|cell| drop(cell.set(listener)));
    std::panic::set_hook(Box::new(|panic| {
        LISTENER.with(|cell| cell.get().map(|listener| listener.panicked(&panic.to_string())));
    }));
}
