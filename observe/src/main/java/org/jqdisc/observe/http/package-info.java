/** Serves metrics over HTTP, in bounded memory however many clients stall. It knows no qdisc. */
@NullMarked
package org.jqdisc.observe.http;

import org.jspecify.annotations.NullMarked;
