//! Adds a sample to a summary, in one pass and with no tree in between.

use json_shadow_runtime::Error;
use json_shadow_runtime::private::{At, Count, Decoded, Input, MAX_DEPTH, Reader, Step};

use super::summary::{Arrays, Numbers, Objects, Scalars, Summary};

pub fn add(sample: &Decoded<'_>, summary: &mut Summary) -> Result<(), Error> {
    sample.read(MAX_DEPTH, |reader, at| {
        Ok((value(reader, at, summary)?.0, ()))
    })
}

/// Also gives the value's own kind, if it is a scalar.
fn value<I: Input>(
    reader: &mut Reader<I>,
    at: At,
    summary: &mut Summary,
) -> Step<(At, Option<Scalars>)> {
    let mut scalar = Scalars::default();
    let first = reader.peek(at);
    let end = match first {
        b'[' => {
            return Ok((
                array(reader, at, summary.arrays.get_or_insert_default())?,
                None,
            ));
        }
        b'{' => {
            return Ok((
                object(reader, at, summary.objects.get_or_insert_default())?,
                None,
            ));
        }
        _ => reader.value(at)?,
    };
    match first {
        b'"' => scalar.string = true,
        b't' | b'f' => scalar.boolean = true,
        b'n' => scalar.null = true,
        _ => scalar.numbers = Some(Numbers::of(reader.written(at..end))),
    }
    summary.scalars.merge(scalar);
    Ok((end, Some(scalar)))
}

fn array<I: Input>(reader: &mut Reader<I>, at: At, arrays: &mut Arrays) -> Step {
    let mut positions = Some(Vec::new());
    let end = reader.array(at, Count::ANY, |reader, at| {
        let (end, scalar) = value(reader, at, &mut arrays.items)?;
        match (&mut positions, scalar) {
            (Some(positions), Some(scalar)) if positions.len() < Arrays::LONGEST_TUPLE => {
                positions.push(scalar)
            }
            _ => positions = None,
        }
        Ok(end)
    })?;
    arrays.add(positions);
    Ok(end)
}

fn object<I: Input>(reader: &mut Reader<I>, at: At, objects: &mut Objects) -> Step {
    let mut members = reader.members(at, ())?;
    let mut previous = objects.open();
    while let Some((_, key)) = members.any_key(reader)? {
        let summary = objects.member(key, &mut previous);
        members.check(reader, |reader, at| Ok(value(reader, at, summary)?.0))?;
    }
    Ok(members.leave(reader))
}
