/*
 * Stands in for bin/jqdisc in the tests, and has the agent's JVM run the command.
 *
 * It sends its process id, from which the agent learns the arguments, the
 * namespaces and the directory. Then it obeys the agent's orders, each a stream
 * and a number: write so many bytes, read at most so many, or exit with this.
 */
#include <arpa/inet.h>
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#define ORDER_EXIT 3
#define BROKEN 125

static char buffer[1 << 16];
static int agent;

static void receive(void *into, size_t length)
{
	if (length && recv(agent, into, length, MSG_WAITALL) != (ssize_t)length)
		errx(BROKEN, "the resident JVM hung up");
}

static int receive_number(void)
{
	uint32_t number;

	receive(&number, sizeof(number));
	return ntohl(number);
}

static void write_all(int fd, const void *bytes, size_t length)
{
	for (size_t done = 0; done < length;) {
		ssize_t written = write(fd, (const char *)bytes + done, length - done);

		if (written < 0)
			err(BROKEN, "write");
		done += written;
	}
}

static void send_number(int value)
{
	uint32_t number = htonl(value);

	write_all(agent, &number, sizeof(number));
}

/*
 * These read the environment and make paths absolute, for which a JVM takes the directory that it started in.
 * An agent with only one sandbox starts in that sandbox's directory, and names it in JQDISC_AGENT_DIRECTORY.
 */
static int needs_own_process(const char *command)
{
	const char *agents = getenv("JQDISC_AGENT_DIRECTORY");

	if (!strcmp(command, "kmod"))
		return !agents || !getcwd(buffer, sizeof(buffer)) || strcmp(buffer, agents);
	return !strcmp(command, "lab") || !strcmp(command, "vm");
}

int main(int argc, char **argv)
{
	struct sockaddr_un address = { AF_UNIX, "/run/jqdisc-resident" };

	if (argc > 1 && needs_own_process(argv[1])) {
		execv(getenv("JQDISC_LAUNCHER"), argv);
		err(BROKEN, "JQDISC_LAUNCHER");
	}

	agent = socket(AF_UNIX, SOCK_STREAM, 0);
	if (connect(agent, (struct sockaddr *)&address, sizeof(address)))
		err(BROKEN, "%s", address.sun_path);
	send_number(getpid());

	for (;;) {
		int order = receive_number();
		int number = receive_number();

		if (order == ORDER_EXIT)
			return number;
		if (order == STDIN_FILENO) {
			ssize_t length = read(STDIN_FILENO, buffer, number);

			send_number(length);
			write_all(agent, buffer, length > 0 ? length : 0);
		} else {
			receive(buffer, number);
			write_all(order, buffer, number);
		}
	}
}
