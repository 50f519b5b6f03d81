/** Extended matches, the expressions that the filters basic, cgroup and flow test packets with. Not part of the API. */
@NullMarked
package org.jqdisc.internal.ematch;

import org.jspecify.annotations.NullMarked;
