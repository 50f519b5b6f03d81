/** Ways to put a queue's delay in time, which several algorithms share. */
@NullMarked
package org.jqdisc.model.metric;

import org.jspecify.annotations.NullMarked;
