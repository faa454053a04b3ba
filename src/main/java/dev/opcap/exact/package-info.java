/** Risk figures by FFT and quadrature, and the annual laws that copulas are sampled through. Internal. */
package dev.opcap.exact;
