//! Implementations that follow from a type's ring operations. Each macro takes the generic
//! parameters in square brackets, then the type.

/// One operator and its assigning form, for values and references.
macro_rules! operator {
    ([$($generics:tt)*] $type:ty, $op:ident $method:ident $assign:ident $update:ident, $by:path) => {
        $crate::macros::operator!(@pair [$($generics)*] $type, $type, $type, $op $method, $by);
        $crate::macros::operator!(@pair [$($generics)*] $type, $type, &$type, $op $method, $by);
        $crate::macros::operator!(@pair [$($generics)*] $type, &$type, $type, $op $method, $by);
        $crate::macros::operator!(@pair [$($generics)*] $type, &$type, &$type, $op $method, $by);
        impl<$($generics)*> std::ops::$assign for $type {
            fn $update(&mut self, other: Self) {
                *self = $by(self, &other);
            }
        }
        impl<$($generics)*> std::ops::$assign<&Self> for $type {
            fn $update(&mut self, other: &Self) {
                *self = $by(self, other);
            }
        }
    };
    (@pair [$($generics:tt)*] $type:ty, $left:ty, $right:ty, $op:ident $method:ident, $by:path) => {
        impl<$($generics)*> std::ops::$op<$right> for $left {
            type Output = $type;
            #[inline]
            fn $method(self, other: $right) -> $type {
                let operation: fn(&$type, &$type) -> $type = $by;
                operation(&self, &other)
            }
        }
    };
}

/// `+`, `-`, `*`, negation, `Default`, `Sum` and `Product`.
macro_rules! ring_operators {
    ([$($generics:tt)*] $type:ty) => {
        $crate::macros::operator!(
            [$($generics)*] $type, Add add AddAssign add_assign, $crate::Monoid::plus
        );
        $crate::macros::operator!(
            [$($generics)*] $type, Sub sub SubAssign sub_assign, $crate::Group::minus
        );
        $crate::macros::operator!(
            [$($generics)*] $type, Mul mul MulAssign mul_assign, $crate::Ring::times
        );
        impl<$($generics)*> std::ops::Neg for $type {
            type Output = $type;
            fn neg(self) -> $type {
                $crate::Group::negated(&self)
            }
        }
        impl<$($generics)*> std::ops::Neg for &$type {
            type Output = $type;
            fn neg(self) -> $type {
                $crate::Group::negated(self)
            }
        }
        impl<$($generics)*> Default for $type {
            fn default() -> Self {
                $crate::Monoid::zero()
            }
        }
        impl<$($generics)*> std::iter::Sum for $type {
            fn sum<Terms: Iterator<Item = Self>>(terms: Terms) -> Self {
                terms.fold($crate::Monoid::zero(), |sum, term| sum + term)
            }
        }
        impl<$($generics)*> std::iter::Product for $type {
            fn product<Factors: Iterator<Item = Self>>(factors: Factors) -> Self {
                factors.fold($crate::Ring::one(), |product, factor| product * factor)
            }
        }
    };
}

/// The ring operators, `/`, and the divisibility of a field, all from `Field::inverse`, which the
/// type must override. More methods of `GcdDomain` may follow the type.
macro_rules! field_from_inverse {
    ([$($generics:tt)*] $type:ty $(, $method:item)*) => {
        $crate::macros::ring_operators!([$($generics)*] $type);
        $crate::macros::operator!(
            [$($generics)*] $type, Div div DivAssign div_assign,
            $crate::IntegralDomain::exact_quotient
        );
        impl<$($generics)*> $crate::IntegralDomain for $type {
            fn checked_quotient(&self, divisor: &Self) -> Option<Self> {
                $crate::Field::inverse(divisor).map(|inverse| self * inverse)
            }
            fn exact_quotient(&self, divisor: &Self) -> Self {
                self.checked_quotient(divisor).expect("division by zero")
            }
            fn is_unit(&self) -> bool {
                !$crate::Monoid::is_zero(self)
            }
        }
        impl<$($generics)*> $crate::GcdDomain for $type {
            $($method)*
            fn gcd(&self, other: &Self) -> Self {
                $crate::GcdDomain::canonical(if $crate::Monoid::is_zero(self) { other } else { self })
            }
            fn unit_part(&self) -> Self {
                if $crate::Monoid::is_zero(self) { self.canonical_one() } else { Clone::clone(self) }
            }
            fn canonical(&self) -> Self {
                if $crate::Monoid::is_zero(self) { Clone::clone(self) } else { self.canonical_one() }
            }
        }
        impl<$($generics)*> $type {
            /// One, in this element's context if it has any.
            fn canonical_one(&self) -> Self {
                self * <Self as $crate::Monoid>::zero() + <Self as $crate::Ring>::one()
            }
        }
    };
}

/// `Debug` that prints as `Display` does, so that a matrix is legible in a failed assertion.
macro_rules! debug_as_display {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> std::fmt::Debug for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self, f)
            }
        }
    };
}

/// `Display` and `Debug` from a method `text`, which is given the same form of a coefficient.
macro_rules! formats_by_text {
    ($type:ident: $bound:ident) => {
        impl<R: $bound + std::fmt::Display> std::fmt::Display for $type<R> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                $crate::padding::pad_whole(f, &self.text(&R::to_string))
            }
        }
        impl<R: $bound> std::fmt::Debug for $type<R> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                $crate::padding::pad_whole(f, &self.text(&|coefficient| format!("{coefficient:?}")))
            }
        }
    };
}

/// `FromStr` by a reader that needs no context.
macro_rules! from_str_by {
    ([$($generics:tt)*] $type:ty, $reader:expr) => {
        impl<$($generics)*> std::str::FromStr for $type {
            type Err = $crate::ParseError;
            fn from_str(text: &str) -> Result<Self, Self::Err> {
                $crate::Reader::read(&$reader, text)
            }
        }
    };
}

pub(crate) use {debug_as_display, field_from_inverse, formats_by_text};
pub(crate) use {from_str_by, operator, ring_operators};
