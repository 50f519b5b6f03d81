/** The programs that the filter bpf and the action bpf run. Not part of the API. */
@NullMarked
package org.jqdisc.internal.bpf;

import org.jspecify.annotations.NullMarked;
