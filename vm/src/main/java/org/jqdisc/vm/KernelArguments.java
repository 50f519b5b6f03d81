package org.jqdisc.vm;

import java.util.ArrayList;
import java.util.List;

/** The guest kernel's command line. */
final class KernelArguments {
    private static final String QUIET = "loglevel=5";

    /** Every kind of trouble becomes a panic, and a panic ends QEMU. */
    private static final String STRICT = "panic=-1 panic_on_warn=1 oops=panic softlockup_panic=1"
            + " sysctl.kernel.panic_on_rcu_stall=1 sysctl.kernel.hung_task_panic=1";

    /** Hardening and self-checks that a throwaway guest has no use for. */
    private static final String LEAN = "mitigations=off nokaslr init_on_alloc=0 randomize_kstack_offset=off"
            + " hardened_usercopy=off audit=0 lsm=capability cryptomgr.notests nmi_watchdog=0";

    /** The console, and the part of the two above that only x86 knows. */
    private static final String X86 = "console=ttyS0 reboot=t unknown_nmi_panic no_timer_check tsc=reliable";

    private static final String ARM64 = "console=ttyAMA0";

    /** At a fixed address, a library's code is translated once instead of once for each process. */
    private static final String QUICK =
            "norandmaps initcall_blacklist=jent_mod_init,trace_eval_init,agp_amd64_mod_init";

    /** The time stamp counter counts virtual nanoseconds, so there is nothing to calibrate. */
    private static final String VIRTUAL_TIME = "tsc_early_khz=1000000 clocksource=tsc";

    /** In virtual time, minutes can pass while a task waits for one of the host's files. */
    private static final String PATIENT =
            "sysctl.kernel.hung_task_timeout_secs=7200 sysctl.kernel.hung_task_check_interval_secs=600";

    private KernelArguments() {}

    static String of(Settings settings) {
        List<String> arguments = new ArrayList<>(List.of(QUIET, STRICT, LEAN, QUICK));
        if (settings.virtualTime()) {
            arguments.add(PATIENT);
        }
        if (settings.kernel().architecture() == Architecture.ARM64) {
            arguments.add(ARM64);
        } else if (settings.virtualTime()) {
            arguments.addAll(List.of(X86, VIRTUAL_TIME));
        } else {
            arguments.add(X86);
            // A guest that measures the rate while the host has put it aside can be wrong thirtyfold, and then hangs.
            HostClock.kilohertz().ifPresent(rate -> arguments.add("tsc_early_khz=" + rate));
        }
        arguments.addAll(settings.kernelArguments());
        return String.join(" ", arguments);
    }
}
