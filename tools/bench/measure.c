/* measure LOG COMMAND...: runs the command with its output in LOG, and prints its wall seconds, its
   processor seconds and its peak kilobytes. time(1) is too coarse for a run of milliseconds. */
#include <fcntl.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static double wall_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static double seconds_of(struct timeval time) {
    return (double)time.tv_sec + (double)time.tv_usec * 1e-6;
}

int main(int count, char **arguments) {
    if (count < 3) {
        fputs("Usage: measure LOG COMMAND...\n", stderr);
        return 2;
    }
    int log = open(arguments[1], O_WRONLY | O_CREAT | O_TRUNC, 0666);
    if (log < 0) {
        perror(arguments[1]);
        return 2;
    }
    double start = wall_seconds();
    pid_t child = fork();
    if (child == 0) {
        dup2(log, STDOUT_FILENO);
        dup2(log, STDERR_FILENO);
        execvp(arguments[2], arguments + 2);
        perror(arguments[2]);
        _exit(127);
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) < 0) {
        perror("measure");
        return 2;
    }
    double wall = wall_seconds() - start;
    struct rusage used;
    getrusage(RUSAGE_CHILDREN, &used);
    printf("%.6f\t%.6f\t%ld\n", wall, seconds_of(used.ru_utime) + seconds_of(used.ru_stime),
           used.ru_maxrss);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 2;
}
