//! `xtask INPUT.wasm OUTPUT_DIR` writes the JavaScript bindings and their types.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [input, output] = &arguments[..] else { return Err("usage: xtask INPUT.wasm OUTPUT_DIR".into()) };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path(input).out_name("engine").web(true)?.typescript(true).omit_default_module_path(true);
    Ok(bindgen.generate(output)?)
}
