package org.jqdisc.tests.tc;

import org.jqdisc.tests.Guest;
import org.jqdisc.tests.OnBothKernels;

class ConnmarkIT {
    @OnBothKernels
    void isSentPrintedAndSavedAsInTc(Guest guest) throws Exception {
        FilterCheck.ofActions("""
        connmark
        connmark zone 65535 drop
        connmark z 7 goto chain 3 index 90 action connmark continue
        """.lines().toList()).isSentPrintedAndSavedAsInTc(guest);
    }
}
