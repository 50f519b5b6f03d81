/* Preloaded into tc, this appends each datagram that it sends or receives to the file $WIRETAP, in hexadecimal. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>

static void record(const struct msghdr *message, ssize_t length)
{
	const unsigned char *bytes = message->msg_iov[0].iov_base;
	FILE *log = fopen(getenv("WIRETAP"), "a");

	for (ssize_t i = 0; i < length; i++)
		fprintf(log, "%02x", bytes[i]);
	fputc('\n', log);
	fclose(log);
}

ssize_t sendmsg(int socket, const struct msghdr *message, int flags)
{
	ssize_t (*real)(int, const struct msghdr *, int) = dlsym(RTLD_NEXT, "sendmsg");

	record(message, message->msg_iov[0].iov_len);
	return real(socket, message, flags);
}

ssize_t recvmsg(int socket, struct msghdr *message, int flags)
{
	ssize_t (*real)(int, struct msghdr *, int) = dlsym(RTLD_NEXT, "recvmsg");
	ssize_t length = real(socket, message, flags);

	if (length > 0 && !(flags & MSG_PEEK))
		record(message, length);
	return length;
}
