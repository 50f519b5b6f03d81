/** The struct and the table in which a shaper's or policer's rate travels. Not part of the API. */
@NullMarked
package org.jqdisc.internal.ratetable;

import org.jspecify.annotations.NullMarked;
