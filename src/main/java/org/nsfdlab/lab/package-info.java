/** From the fields of a query to an experiment: the way in for a Java program, as for the web pages. */
@NullMarked
package org.nsfdlab.lab;

import org.jspecify.annotations.NullMarked;
