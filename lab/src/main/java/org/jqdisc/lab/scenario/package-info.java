/** Reads a scenario and expands it into the points of its grid. */
@NullMarked
package org.jqdisc.lab.scenario;

import org.jspecify.annotations.NullMarked;
