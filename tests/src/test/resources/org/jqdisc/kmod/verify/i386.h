/* The harness's platform.h for 32-bit x86, with neither a C library nor libgcc:
 * a core that needs a helper which a kernel lacks does not link.
 */
enum { SYS_EXIT = 1, SYS_READ = 3, SYS_WRITE = 4 };

_Static_assert(sizeof(long) == 4, "this is for 32-bit code");

int main(void);

static long system_call(int number, long first, const void *second, long third)
{
	long result;

	asm volatile("int $0x80" : "=a"(result) : "a"(number), "b"(first), "c"(second), "d"(third) : "memory");
	return result;
}

static size_t transfer(int call, int fd, const char *bytes, size_t size)
{
	size_t done = 0;
	long count;

	while (done < size && (count = system_call(call, fd, bytes + done, size - done)) > 0)
		done += count;
	return done;
}

static size_t platform_read(void *bytes, size_t size)
{
	return transfer(SYS_READ, 0, bytes, size);
}

static void platform_write(const void *bytes, size_t size)
{
	transfer(SYS_WRITE, 1, bytes, size);
}

static void platform_fail(const char *message)
{
	while (*message)
		transfer(SYS_WRITE, 2, message++, 1);
	system_call(SYS_EXIT, 1, NULL, 0);
}

static u64 platform_divide(u64 dividend, u64 divisor)
{
	u64 quotient = 0;

	if (!divisor)
		platform_fail("error: division by zero\n");
	for (int bit = fls64(dividend) - fls64(divisor); bit >= 0; bit--) {
		if (dividend >= divisor << bit) {
			dividend -= divisor << bit;
			quotient |= BIT_ULL(bit);
		}
	}
	return quotient;
}

__attribute__((force_align_arg_pointer)) void _start(void)
{
	system_call(SYS_EXIT, main(), NULL, 0);
}

/* What the compiler may call of its own accord. */
int memcmp(const void *a, const void *b, size_t size)
{
	const u8 *left = a, *right = b;

	for (; size; size--, left++, right++)
		if (*left != *right)
			return *left - *right;
	return 0;
}
