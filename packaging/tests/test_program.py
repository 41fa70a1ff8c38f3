"""The package's fields and files, and the program, manual page and completion in it."""

import os
import re
import subprocess

from unpacked import BUILD, DATA, PACKAGE, PREFIX, PROGRAM, SOURCE, InEmptyFolder


def files_below(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file()}


class Contents(InEmptyFolder):
    def test_it_depends_on_what_the_program_loads_and_the_library_links(self):
        field = subprocess.check_output(["dpkg-deb", "--field", PACKAGE, "Depends"], text=True)
        depends = {entry.split()[0] for entry in field.split(",")}
        loaded = re.findall(r"NEEDED +(lib\S+)", subprocess.check_output(["objdump", "-p", PROGRAM], text=True))
        config = next(PREFIX.rglob("TouchstoneConfig.cmake")).read_text()
        linked = [f"lib{name}.so" for name in re.search(r"foreach\(name (.*)\)", config)[1].split()]
        self.assertIn("libsodium.so", linked)
        self.assertIn("libc.so.6", loaded)
        owners = subprocess.check_output(["dpkg-query", "--search", *(f"*/{name}" for name in loaded + linked)], text=True)
        for name in loaded + linked:
            packages = {line.split(":")[0] for line in owners.splitlines() if line.endswith(f"/{name}")}
            self.assertTrue(packages & depends, f"{name} is in {packages}, and the package depends on {depends}")
        self.assertIn("libboost-dev", depends)

    def test_root_owns_everything_and_everyone_can_read_it(self):
        for line in subprocess.check_output(["dpkg-deb", "--contents", PACKAGE], text=True).splitlines():
            self.assertRegex(line, r"^(drwxr-xr-x|-rwxr-xr-x|-rw-r--r--) root/root ")

    def test_the_headers_are_the_promised_ones(self):
        """Whatever is installed must stay for ever, so add to this list with care, and never take from it."""
        model = "assumptions bytes errors fields findings keys message node node_set observer protocol settings text units"
        promised = ["protocol", "vdf", "vrf", *(f"model/{name}" for name in model.split())]
        self.assertEqual(files_below(PREFIX / "include"), {f"touchstone/{name}.hpp" for name in promised})

    def test_the_headers_need_only_the_standard_library_and_two_of_boost(self):
        headers = files_below(PREFIX / "include")
        for header in headers:
            for name in re.findall(r"#include (\S+)", (PREFIX / "include" / header).read_text()):
                if name[1:-1] not in headers:
                    self.assertRegex(name, r"^<([a-z_]+|boost/smart_ptr/intrusive_(ptr|ref_counter)\.hpp)>$", header)

    def test_cmake_installs_the_same_files_under_any_prefix(self):
        prefix = self.folder / "another prefix"
        subprocess.run(["cmake", "--install", BUILD, "--prefix", prefix], check=True, stdout=subprocess.DEVNULL, umask=0o022)
        self.assertEqual(files_below(prefix), {name.removesuffix(".gz") for name in files_below(PREFIX)})
        self.run_program(prefix / "bin/touchstone", "check", "gc", "--runs", "10")


class Program(InEmptyFolder):
    def test_it_checks_from_an_empty_folder(self):
        results = self.report(PROGRAM, "check", "bba", "algorand2", "--runs", "20")["results"]
        self.assertEqual([(result["runs"], result["violated"]) for result in results], [(20, 0), (20, 0)])

    def test_a_stored_scenario_is_violated_and_its_trace_replays(self):
        for scenario in "bba-small-quorum", DATA / "scenarios/bba-small-quorum.toml":
            result = self.report(PROGRAM, "check", "--scenario", scenario, status=1)["results"][0]
            replayed = self.run_program(PROGRAM, "replay", result["violations"][0]["trace"], status=1)
            self.assertIn("theorem-3.1-agreement", replayed.stdout)

    def test_every_scenario_is_installed(self):
        self.assertEqual(files_below(DATA / "scenarios"), files_below(SOURCE / "scenarios"))


class Help(InEmptyFolder):
    def helps(self, *command):
        """Each command with its help."""
        text = self.run_program(PROGRAM, *command, "--help").stdout
        yield command, text
        for name in re.findall(r"^  (\S+)", text.partition("Subcommands:\n")[2].partition("\n\n")[0], re.M):
            yield from self.helps(*command, name)

    def complete(self, *words):
        script = 'source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); ' \
                 'read -r _ _ function _ < <(complete -p touchstone); ' \
                 '"$function" "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; printf "%s\\n" "${COMPREPLY[@]}"'
        done = self.run_program("bash", "-c", script, "bash", PREFIX / "share/bash-completion/completions/touchstone",
                                "touchstone", *words, PATH=f"{PROGRAM.parent}:{os.environ['PATH']}")
        self.assertEqual(done.stderr, "")
        return set(filter(None, done.stdout.splitlines()))

    def test_the_manual_has_every_command_flag_meaning_example_protocol_and_scenario(self):
        shown = self.run_program("man", "--warnings", "touchstone", MANPATH=str(PREFIX / "share/man"), MANWIDTH="400",
                                 LC_ALL="C.UTF-8")
        self.assertEqual(shown.stderr, "")
        sections = re.split(r"^   (?=touchstone )", shown.stdout, flags=re.M)
        commands = list(self.helps())
        self.assertEqual(len(sections), len(commands))
        for (command, text), section in list(zip(commands, sections))[1:]:
            section = " ".join(section.split())
            self.assertTrue(section.startswith(" ".join(["touchstone", *command])), section)
            text = re.sub(r"Subcommands:\n(.+\n)+|.*--help .*\n", "", text)
            rows, _, example = text.partition("\nExample")
            flags = re.findall(r"^  (-\S+)", rows, re.M)
            meanings = re.findall(r"^(?:  .{26}  )(\S.*)", rows, re.M)
            for part in rows.splitlines()[:1] + flags + meanings + example.splitlines()[1:]:
                self.assertIn(" ".join(part.split()), section)
        listed = self.report(PROGRAM, "list")
        for name in [one["id"] for one in listed["protocols"]] + [one["name"] for one in listed["scenarios"]]:
            self.assertRegex(shown.stdout, rf"(?m)^ +{re.escape(name)}( |$)")
        self.assertRegex(shown.stdout, r"EXIT STATUS\n +0 held")

    def test_completion_offers_every_command_and_flag(self):
        commands = list(self.helps())
        self.assertEqual(self.complete(""), {command[0] for command, _ in commands[1:]})
        for command, text in commands:
            flags = {flag for row in re.findall(r"^  (-\S+)", text, re.M) for flag in row.split(",")}
            self.assertEqual(self.complete(*command, "-"), flags)

    def test_completion_offers_values(self):
        listed = self.report(PROGRAM, "list")
        (self.folder / "a trace.json").touch()
        (self.folder / "a folder").mkdir()
        for words, offered in [
            (["check", "--json", ""], {one["id"] for one in listed["protocols"]}),
            (["check", "--scenario", ""], {one["name"] for one in listed["scenarios"]}),
            (["run", "bba", "--adversary", ""], set(listed["protocols"][0]["adversaries"])),
            (["check", "bba", "--set", ""], {"n=", "t="}),
            (["check", "bba", "--set", "n", "="], set()),
            (["check", "--set", "n", "=", "5", "algo"], {"algorand1", "algorand2"}),
            (["check", "--variant", ""], {"default", "as-published"}),
            (["check", "--crypto", "=", "r"], {"real"}),
            (["check", "--runs", ""], set()),
            (["check", "--out", "a"], {"a folder"}),
            (["params", "-o", "a t"], {"a trace.json"}),
            (["replay", "a t"], {"a trace.json"}),
            (["call", "vdf."], {"vdf.prove", "vdf.verify"}),
            (["diff", "s"], {"sortition", "sleepy", "sleepy-adaptive"}),
            (["diff", "bba", "--", "python3", "a t"], {"a trace.json"}),
            (["vectors", ""], {"export"}),
        ]:
            with self.subTest(words):
                self.assertEqual(self.complete(*words), offered)
