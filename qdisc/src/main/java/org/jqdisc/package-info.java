/** Linux traffic control from Java. Start at {@link org.jqdisc.TrafficControl}. */
@NullMarked
package org.jqdisc;

import org.jspecify.annotations.NullMarked;
