/** Statistics over time, for people and for Prometheus. Not part of the API. */
@NullMarked
package org.jqdisc.observe;

import org.jspecify.annotations.NullMarked;
