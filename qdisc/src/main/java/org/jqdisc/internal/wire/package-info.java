/** Where a kind's numbers sit in a netlink payload. Not part of the API. */
@NullMarked
package org.jqdisc.internal.wire;

import org.jspecify.annotations.NullMarked;
