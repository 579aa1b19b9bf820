/** A system of equations with its parameters, and its equilibria. */
@NullMarked
package org.nsfdlab.model;

import org.jspecify.annotations.NullMarked;
