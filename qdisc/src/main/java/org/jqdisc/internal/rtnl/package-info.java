/** Traffic control's requests and replies on route netlink. Not part of the API. */
@NullMarked
package org.jqdisc.internal.rtnl;

import org.jspecify.annotations.NullMarked;
