/*
 * Preloaded into jqdisc, this counts the requests that alter traffic control, one line each in the file "steps". At the request
 * numbered $FAULT_STEP it raises the signal numbered $FAULT_SIGNAL, or with 0 has the kernel refuse it. Only the first process to
 * get there is hit, so that the one that rolls back is not. From the request numbered $FAULT_FROM on, the kernel refuses all.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <linux/rtnetlink.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

static int alters(const struct nlmsghdr *request, size_t length)
{
	int type = length < sizeof(*request) ? 0 : request->nlmsg_type;

	return type >= RTM_NEWQDISC && type <= RTM_DELTFILTER && type != RTM_GETQDISC && type != RTM_GETTCLASS;
}

static int number(const char *variable)
{
	return getenv(variable) ? atoi(getenv(variable)) : 0;
}

ssize_t send(int socket, const void *bytes, size_t length, int flags)
{
	ssize_t (*real)(int, const void *, size_t, int) = dlsym(RTLD_NEXT, "send");
	struct nlmsghdr *request = (struct nlmsghdr *)bytes;
	static int steps;

	if (alters(request, length)) {
		FILE *log = fopen("steps", "a");

		fprintf(log, "%d\n", request->nlmsg_type);
		fclose(log);
		if (++steps == number("FAULT_STEP") && open("hit", O_CREAT | O_EXCL, 0600) >= 0) {
			if (number("FAULT_SIGNAL"))
				raise(number("FAULT_SIGNAL"));
			else
				request->nlmsg_type = 0x7fff;
		}
		if (number("FAULT_FROM") && steps >= number("FAULT_FROM"))
			request->nlmsg_type = 0x7fff;
	}
	return real(socket, bytes, length, flags);
}
