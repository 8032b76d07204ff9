//! Where a field's data starts: at its position, where its pointer leads, or after another field.

use super::{Locator, NOWHERE, OPEN, Scope};
use crate::error::{Error, Result, error, mismatch};
use crate::schema::{Base, Field, Position, Role, Value, uses};

impl<'a> Locator<'a, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find_start<const USES: u16>(
        &mut self,
        field: &Field,
        is_empty: bool,
    ) -> Result<Scope<'a>> {
        if field.fixed {
            return Ok(self.fixed_scope(field));
        } else if const { USES & uses::FOLLOWS != 0 } && !field.is_located() {
            return self.follow(field);
        } else if const { USES & uses::POINTER == 0 } {
            return Err(mismatch());
        }
        let mut scope = self.record.scope;
        let (role, pointer, base, bound) = match field.attributes.position {
            Position::Offset(pointer) => (Role::Offset, pointer, 0, OPEN),
            Position::Displacement(pointer, base) => {
                let (base, bound) = match base {
                    _ if const { USES & uses::OTHER_BASE == 0 } => (scope.start, scope.bound),
                    Base::Own => (scope.start, scope.bound),
                    Base::Parent => scope.of_parent().map(|parent| (parent.start, parent.bound))?,
                    Base::Field(index) => self.start_of(index)?.unwrap_or((NOWHERE, OPEN)),
                };
                (Role::Displacement, pointer, base, bound)
            }
            _ => return Err(mismatch()),
        };
        let start = match self.size::<USES>(role, pointer) {
            Ok(_) if base == NOWHERE => Ok(NOWHERE),
            Ok((0, _)) if is_empty && !zero_is_a_position(field) => Ok(NOWHERE),
            Ok((0, at)) if !zero_is_a_position(field) => Err(null_pointer(role, at)),
            // Past the end, an optional field at a constant distance is lacking, like one at `at`.
            Ok((distance, _)) if field.optional && matches!(pointer, Value::Constant(_)) => {
                Ok(base.saturating_add(distance))
            }
            Ok((distance, at)) => scope.target(role, base, distance, at),
            Err(error) => Err(error),
        };
        let start = match start {
            Err(error) if is_empty => start_of_empty(error, field)?,
            start => start?,
        };
        scope.move_to(start, bound);
        Ok(scope)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn follow(&mut self, field: &Field) -> Result<Scope<'a>> {
        let (mut scope, end) = (self.record.scope, self.end_of_previous(field)?);
        let start = end.checked_next_multiple_of(field.attributes.align).unwrap_or(NOWHERE);
        if let Position::FollowsLocated(index) = field.attributes.position
            && let Some((_, bound)) = self.start_of(index)?
        {
            scope.move_to(start, bound);
        } else {
            scope.advance(if start == NOWHERE {
                NOWHERE
            } else {
                start.saturating_sub(scope.start)
            });
        }
        Ok(scope)
    }

    /// Where another field's data starts, and what bounds it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start_of(&mut self, index: usize) -> Result<Option<(usize, usize)>> {
        let (field, own) = (self.field(index)?, &self.record.scope);
        if field.fixed && !field.optional {
            Ok(Some((own.start.saturating_add(field.at), own.bound)))
        } else {
            self.copy().start_apart(field)
        }
    }

    #[inline(never)]
    fn start_apart(&mut self, field: &'static Field) -> Result<Option<(usize, usize)>> {
        Ok(self.find_apart(field)?.map(|found| (found.scope.start, found.scope.bound)))
    }
}

/// A constant is no pointer that could be null, and data may start where its base field does.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn zero_is_a_position(field: &Field) -> bool {
    matches!(
        field.attributes.position,
        Position::Offset(Value::Constant(_))
            | Position::Displacement(Value::Constant(_), _)
            | Position::Displacement(_, Base::Field(_))
    )
}

/// The pointer of empty data may hold anything, but a field that is found from it needs it to arrive.
#[cold]
#[inline(never)]
fn start_of_empty(error: Error, field: &Field) -> Result<usize> {
    if field.attributes.is_anchor && error.is_truncated() { Err(error) } else { Ok(NOWHERE) }
}

#[cold]
#[inline(never)]
fn null_pointer(role: Role, at: usize) -> Error {
    error!(InvalidDescriptor, "{role} 0 points at nothing, but the data is not empty").at(at)
}
