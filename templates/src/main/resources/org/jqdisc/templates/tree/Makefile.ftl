# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
# Builds the modules for the running kernel, or for the one whose headers are in KDIR.

KDIR ?= /lib/modules/$(shell uname -r)/build

.PHONY: modules modules_install clean

# Type information for BPF would need pahole.
modules modules_install clean:
	$(MAKE) -C $(KDIR) M=$(CURDIR) CONFIG_DEBUG_INFO_BTF_MODULES= $@
