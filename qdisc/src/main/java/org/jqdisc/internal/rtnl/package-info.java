/** Sends requests to the kernel, and explains its refusals. Not part of the API. */
@NullMarked
package org.jqdisc.internal.rtnl;

import org.jspecify.annotations.NullMarked;
