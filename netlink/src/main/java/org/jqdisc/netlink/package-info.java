/** Route netlink: sockets, messages and attributes. Knows no qdisc, and is not part of the Java API. */
@NullMarked
package org.jqdisc.netlink;

import org.jspecify.annotations.NullMarked;
