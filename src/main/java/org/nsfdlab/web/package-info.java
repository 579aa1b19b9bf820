/** The server: one route table, query binding, view models and limits. */
@NullMarked
package org.nsfdlab.web;

import org.jspecify.annotations.NullMarked;
