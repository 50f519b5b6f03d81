/** One class per kind of qdisc, with a typed constant for each of its options and statistics. */
@NullMarked
package org.jqdisc.kind;

import org.jspecify.annotations.NullMarked;
