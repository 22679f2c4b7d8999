"""Whatever goes wrong during `--fix`, each file is whole: as it was, or as it should be."""
import os
import resource
import subprocess
import time
import unittest

from support import CLEAN, PROGRAM, ProgramTest

UNTIDY = "PREFIX unused: <urn:unused:>\n" + CLEAN


class FailingWritesTest(ProgramTest):
    def many_files(self):
        return [self.write(f"{number:03}.rq", UNTIDY) for number in range(300)]

    def test_a_full_disk_leaves_the_file_and_nothing_else(self):
        path = self.write("a.rq", UNTIDY)
        result = self.tidy("check", "--fix", "a.rq", status=2,
                           preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10)))
        self.assertIn("a.rq: cannot write", result.stderr)
        self.assertEqual(path.read_text(), UNTIDY)
        self.assertEqual(os.listdir(self.folder), ["a.rq"])

    def test_a_read_only_file_is_reported_and_the_others_are_fixed(self):
        locked, free = self.write("a.rq", UNTIDY), self.write("b.rq", UNTIDY)
        locked.chmod(0o444)
        self.assertIn("read-only", self.tidy("check", "--fix", ".", status=2).stderr)
        self.assertEqual((locked.read_text(), free.read_text()), (UNTIDY, CLEAN))

    def test_a_file_that_cannot_be_written_is_not_counted_as_formatted(self):
        self.write("a.rq", "ask{}").chmod(0o444)
        self.assertIn("0 of 1 file changed", self.tidy("format", ".", status=2).stderr)

    def test_a_closed_pipe_does_not_stop_the_fixing(self):
        paths = self.many_files()
        self.write("000-broken.rq", "SELECT")
        reading, writing = os.pipe()
        os.close(reading)
        self.addCleanup(os.close, writing)
        result = subprocess.run([PROGRAM, "check", "--fix", self.folder], stdout=writing,
                                stderr=writing, check=False)
        self.assertEqual(result.returncode, 2)
        self.assertEqual({path.read_text() for path in paths}, {CLEAN})

    def test_a_full_output_is_an_error(self):
        with open("/dev/full", "wb") as full:
            result = subprocess.run([PROGRAM, "optimize", self.write("a.rq", CLEAN)], stdout=full,
                                    stderr=subprocess.PIPE, text=True, check=False)
        self.assertEqual(result.returncode, 2)
        self.assertIn("cannot write the output", result.stderr)

    def test_a_kill_leaves_no_file_half_written(self):
        paths = self.many_files()
        with subprocess.Popen([PROGRAM, "check", "--fix", self.folder],
                              stderr=subprocess.DEVNULL) as process:
            while process.poll() is None and paths[0].read_text() == UNTIDY:
                time.sleep(0.001)
            process.kill()
        self.assertEqual({path.read_text() for path in paths} - {UNTIDY}, {CLEAN})


if __name__ == "__main__":
    unittest.main()
