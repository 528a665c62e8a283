//! What `eigen.cpp` offers beyond LAPACK's interface.

use crate::{Aligned, Boxed, Library, Pivots, Task, Work, factoring, solving};
use std::ffi::c_int;

type FixedLu = unsafe extern "C" fn(*mut f64, *mut c_int);
type FixedSolve = unsafe extern "C" fn(*const f64, *mut f64);
type FullLu = unsafe extern "C" fn(c_int, *mut f64, *mut c_int, *mut c_int);

pub(crate) fn any(eigen: &Library, task: Task) -> Result<Boxed<f64>, String> {
    let n = task.n;
    // SAFETY: the types are those in eigen.cpp, and the arrays have the lengths of the task.
    unsafe {
        Ok(match task.work {
            Work::Lu if task.fixed => {
                let lu: FixedLu = eigen.symbol(&format!("lu_{n}"))?;
                factoring(task, Pivots::Swaps(0), move |a: &mut [f64], rows: &mut [c_int], _| {
                    lu(a.as_mut_ptr(), rows.as_mut_ptr());
                })
            }
            Work::Solve(1) if task.fixed => {
                let solve: FixedSolve = eigen.symbol(&format!("solve_{n}"))?;
                solving(task, move |a: &[f64], x| solve(a.as_ptr(), x.as_mut_ptr()))
            }
            Work::FullLu => {
                let lu: FullLu = eigen.symbol("full_lu")?;
                factoring(task, Pivots::Places, move |a: &mut [f64], p: &mut [c_int], q| {
                    lu(n as c_int, a.as_mut_ptr(), p.as_mut_ptr(), q.as_mut_ptr());
                })
            }
            // Eigen's own inverse is a solve with the identity.
            Work::Inverse => {
                let (mut solve, mut copy) = (eigen.gesv(n, n)?, Aligned::zeros(n * n));
                solving(task, move |a, x| {
                    x.fill(0.0);
                    x.iter_mut().step_by(n + 1).for_each(|entry| *entry = 1.0);
                    copy.copy_from_slice(a);
                    solve(&mut copy, x);
                })
            }
            _ => eigen.any(task)?,
        })
    }
}
