// The header gives C linkage and std::complex to C++.
#include <iostream>

#include "gefamily.h"

int main() {
    const std::complex<double> a[] = {{1, 1}, {0, 0}, {7, 0}, {1, 1}};
    std::complex<double> det;
    const int status = gef_det_c64_row(2, a, 2, &det);
    std::cout << gef_status_text(status) << ' ' << det.imag() << '\n';
}
