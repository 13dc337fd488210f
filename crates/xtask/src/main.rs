//! `xtask bindgen INPUT.wasm FOLDER` writes the JavaScript bindings and their types.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match &arguments[..] {
        [step, input, output] if step == "bindgen" => Ok(wasm_bindgen_cli_support::Bindgen::new()
            .input_path(input)
            .out_name("engine")
            .web(true)?
            .typescript(true)
            // After a panic, the engine starts a new instance.
            .reset_state_function(true)
            .omit_default_module_path(true)
            .generate(output)?),
        _ => Err("usage: xtask bindgen INPUT.wasm FOLDER".into()),
    }
}
