/* The clock, timers and the event loop. */
#include "agent.h"

#include <errno.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>
#include <time.h>
#include <unistd.h>

#define BATCH 64

static int poller;
static int64_t monotonic_origin, realtime_origin;

static int64_t read_clock(clockid_t clock)
{
	struct timespec time;

	clock_gettime(clock, &time);
	return time.tv_sec * SECOND + time.tv_nsec;
}

static struct timespec to_timespec(int64_t time)
{
	return (struct timespec){ time / SECOND, time % SECOND };
}

void clock_start(void)
{
	monotonic_origin = read_clock(CLOCK_MONOTONIC);
	realtime_origin = read_clock(CLOCK_REALTIME);
}

int64_t clock_now(void)
{
	return read_clock(CLOCK_MONOTONIC) - monotonic_origin;
}

int64_t clock_from_realtime(int64_t realtime)
{
	return realtime - realtime_origin;
}

void clock_sleep(int64_t time)
{
	const struct timespec interval = to_timespec(time);

	nanosleep(&interval, NULL);
}

void events_open(void)
{
	poller = must(epoll_create1(0), "create an event loop");
}

static void control(int operation, struct watch *watch, uint32_t events)
{
	struct epoll_event event = { .events = events, .data.ptr = watch };

	must(epoll_ctl(poller, operation, watch->fd, &event), "watch a file");
}

void watch_add(struct watch *watch, int fd, uint32_t events, void (*ready)(struct watch *))
{
	*watch = (struct watch){ fd, ready };
	control(EPOLL_CTL_ADD, watch, events);
}

void watch_change(struct watch *watch, uint32_t events)
{
	control(EPOLL_CTL_MOD, watch, events);
}

void watch_close(struct watch *watch)
{
	if (watch->ready)
		close(watch->fd);
	watch->ready = NULL;
}

void timer_open(struct watch *timer, void (*ready)(struct watch *))
{
	watch_add(timer, must(timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK), "create a timer"), EPOLLIN, ready);
}

void timer_set(struct watch *timer, int64_t time, int64_t period)
{
	const struct itimerspec setting = { to_timespec(period), to_timespec(monotonic_origin + time) };

	must(timerfd_settime(timer->fd, TFD_TIMER_ABSTIME, &setting, NULL), "set a timer");
}

void timer_cancel(struct watch *timer)
{
	const struct itimerspec never = { 0 };

	must(timerfd_settime(timer->fd, 0, &never, NULL), "cancel a timer");
}

uint64_t timer_take(struct watch *timer)
{
	uint64_t expiries;

	return read(timer->fd, &expiries, sizeof(expiries)) > 0 ? expiries : 0;
}

void events_dispatch(void)
{
	struct epoll_event events[BATCH];
	int count = epoll_wait(poller, events, BATCH, -1);

	if (errno != EINTR)
		must(count, "wait for events");
	for (int i = 0; i < count; i++) {
		struct watch *watch = events[i].data.ptr;

		/* An earlier handler of this batch may have closed it. */
		if (watch->ready)
			watch->ready(watch);
	}
}
