//! Short ways to edit a link.

pub use steadyline_checks::support::{assert_mentions, keys};
use steadyline_editing::{Made, Tool, ToolUse, review, use_tool};

/// A lecturer's plant, with names and units.
pub const PLANT: &str = "unit=h&capacity=60/h,45/h,70/h&processing_time=6min,12min,9min&target=40/h&horizon=8&names=Saw,Mill,Paint";

#[track_caller]
pub fn clean(text: &str) -> String {
    keys(text).to_string()
}

/// Uses a tool as the page does, through the gate. The link is in clean form, and a refusal is its sentence.
pub fn using(
    link: &str,
    tool: Tool,
    [at, other]: [usize; 2],
    name: &str,
    text: &str,
) -> Result<Made, String> {
    let using = ToolUse { tool, at, other, name: name.into(), text: text.into() };
    let made = use_tool(link, &using).map_err(|refusal| refusal.say())?;
    match review(link, &made.link, "").fault {
        Some(fault) => Err(fault.labelled),
        None => Ok(Made { link: clean(&made.link), ..made }),
    }
}
