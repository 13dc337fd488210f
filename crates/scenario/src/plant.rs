//! The syntax of one route and of one breakdown. Whether they fit the plant is for the model to say.

use steadyline_model::{Breakdown, Route};

use crate::spelling::{around, plain_char, read_number, trim};

/// The reason, to follow the item's text.
type Read<T> = Result<T, String>;

/// Counted from 0.
fn processor(text: &str) -> Option<Read<usize>> {
    let number: u32 = trim(text).parse().ok()?;
    Some(
        (number as usize)
            .checked_sub(1)
            .ok_or("names processor 0, but processors are counted from 1.".into()),
    )
}

fn number(text: &str) -> Option<Read<f64>> {
    Some(read_number(text)?.map_err(|size| format!("cannot be used: {}", size.rule())))
}

pub(crate) fn route(text: &str) -> Read<Route> {
    let read = || {
        let (ends, share) = text.split_once(':').map_or((text, None), |(ends, share)| (ends, Some(share)));
        let ends: String = ends.chars().map(plain_char).collect();
        let (from, to) = ["->", "→", ">", "-"].iter().find_map(|arrow| around(&ends, arrow))?;
        Some((
            processor(from)?,
            processor(to)?,
            if let Some(share) = share { Some(number(share)?) } else { None },
        ))
    };
    let (from, to, share) =
        read().ok_or("must be one route, such as 1-2, or one with its share, such as 3-2:0.25.")?;
    Ok(Route { from: from?, to: to?, share: share.transpose()? })
}

pub(crate) fn breakdown(text: &str) -> Read<Breakdown> {
    let read = || match text.split(':').collect::<Vec<_>>()[..] {
        [which, from, to] => Some((processor(which)?, number(from)?, number(to)?)),
        _ => None,
    };
    let (processor, from, to) = read().ok_or("must be processor:from:to, such as 2:3:4.5.")?;
    Ok(Breakdown { processor: processor?, from: from?, to: to? })
}
