//! Which instruction set the kernels use.

use core::sync::atomic::{AtomicU8, Ordering};

/// An instruction set that kernels are tuned for, from the least capable to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Isa {
    /// Any processor.
    Portable = 1,
    /// x86-64 with AVX2 and FMA.
    Avx2,
    /// x86-64 with AVX-512 F, DQ, BW and VL.
    Avx512,
}

/// The instruction set in use, or 0 before the first call.
static IN_USE: AtomicU8 = AtomicU8::new(0);

/// The instruction set in use: the processor's best, unless it has been capped.
#[inline]
pub fn isa() -> Isa {
    match IN_USE.load(Ordering::Relaxed) {
        3 => Isa::Avx512,
        2 => Isa::Avx2,
        1 => Isa::Portable,
        _ => first_use(),
    }
}

#[cold]
fn first_use() -> Isa {
    let cap = super::isa_cap(|name| match name.trim_ascii() {
        name if name.eq_ignore_ascii_case("portable") => Isa::Portable,
        name if name.eq_ignore_ascii_case("avx2") => Isa::Avx2,
        _ => Isa::Avx512,
    });
    let chosen = detected_isa().min(cap.unwrap_or(Isa::Avx512));
    // A limit that another thread has set meanwhile stands.
    let _ = IN_USE.compare_exchange(0, chosen as u8, Ordering::Relaxed, Ordering::Relaxed);
    isa()
}

/// Caps the instruction set for the whole process, in place of any earlier cap.
pub fn limit_isa(cap: Isa) {
    IN_USE.store(detected_isa().min(cap) as u8, Ordering::Relaxed);
}

/// The best instruction set that the processor and the operating system support.
#[cfg(target_arch = "x86_64")]
#[allow(unused_unsafe, reason = "`cpuid` is safe in recent versions of Rust only")]
pub fn detected_isa() -> Isa {
    use core::arch::x86_64::{__cpuid_count, _xgetbv};
    let has = |register: u32, bits: &[u32]| bits.iter().all(|bit| register >> bit & 1 == 1);
    // SAFETY: every x86-64 processor has `cpuid`, and `xgetbv` is used only once bit 27 says
    // that it exists.
    unsafe {
        const FMA_POPCNT_XSAVE_AVX: [u32; 4] = [12, 23, 27, 28];
        if __cpuid_count(0, 0).eax < 7 || !has(__cpuid_count(1, 0).ecx, &FMA_POPCNT_XSAVE_AVX) {
            return Isa::Portable;
        }
        let (features, saved) = (__cpuid_count(7, 0).ebx, _xgetbv(0) as u32);
        const BMI_AVX2_BMI2: [u32; 3] = [3, 5, 8];
        const F_DQ_BW_VL: [u32; 4] = [16, 17, 30, 31];
        if !has(features, &BMI_AVX2_BMI2) || !has(saved, &[1, 2]) {
            Isa::Portable
        } else if has(features, &F_DQ_BW_VL) && has(saved, &[5, 6, 7]) {
            Isa::Avx512
        } else {
            Isa::Avx2
        }
    }
}

/// The best instruction set that the processor and the operating system support.
#[cfg(not(target_arch = "x86_64"))]
pub fn detected_isa() -> Isa {
    Isa::Portable
}

/// Whether a processor that has AVX-512 also has VNNI, IFMA, VBMI and GFNI.
#[cfg(target_arch = "x86_64")]
#[allow(unused_unsafe, reason = "`cpuid` is safe in recent versions of Rust only")]
pub fn has_integer_units() -> bool {
    /// 0 before the first call. Asking the processor is slow, above all in a virtual machine.
    static ANSWER: AtomicU8 = AtomicU8::new(0);
    if ANSWER.load(Ordering::Relaxed) == 0 {
        // SAFETY: every x86-64 processor has `cpuid`, and one with AVX-512 has this leaf.
        let features = unsafe { core::arch::x86_64::__cpuid_count(7, 0) };
        const IFMA: u32 = 1 << 21;
        const VBMI_GFNI_VNNI: u32 = 1 << 1 | 1 << 8 | 1 << 11;
        let has = features.ebx & IFMA != 0 && features.ecx & VBMI_GFNI_VNNI == VBMI_GFNI_VNNI;
        ANSWER.store(1 + u8::from(has), Ordering::Relaxed);
    }
    ANSWER.load(Ordering::Relaxed) == 2
}
