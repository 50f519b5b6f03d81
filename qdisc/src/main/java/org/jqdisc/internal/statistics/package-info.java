/** The counters that the kernel keeps for every qdisc, class and action. Not part of the API. */
@NullMarked
package org.jqdisc.internal.statistics;

import org.jspecify.annotations.NullMarked;
