# Turns the stream of write-manual into roff.

function replaced(text, old, new,    out, at) {
  while ((at = index(text, old)) > 0) {
    out = out substr(text, 1, at - 1) new
    text = substr(text, at + length(old))
  }
  return out text
}

# Hyphens and quotes stay ASCII, so that commands can be copied.
function roff(text) {
  text = replaced(replaced(text, "\\", "\\e"), "-", "\\-")
  return "\\&" replaced(replaced(text, "'", "\\(aq"), "`", "\\(ga")
}

function trimmed(text) {
  sub(/^ +/, "", text)
  sub(/ +$/, "", text)
  return text
}

function item(term, meaning) {
  print ".TP\n\\fB" roff(trimmed(term)) "\\fR"
  if (meaning != "") print roff(meaning)
}

# CLI11 starts a meaning in column 31, or on the next line if the term reaches that far.
function row(line,    term) {
  if (substr(line, 1, 30) ~ /^ *$/) {
    print roff(trimmed(line))
    return
  }
  term = substr(line, 30, 1) == " " && !continues ? substr(line, 1, 30) : line
  line = substr(line, length(term) + 1)
  sub(/ TEXT/, "", term)
  sub(/ REQUIRED/, "", term)
  sub(/ Excludes: .*/, " (not with" substr(term, index(term, "Excludes:") + 9) ")", term)
  sub(/ +\)$/, ")", term)
  item(term, line)
}

BEGIN { print ".TH TOUCHSTONE 1 \"\" \"" version "\" \"User Commands\"\n.nh\n.ad l" }

# A row is held back until the next line shows whether its meaning is there.
held != "" {
  continues = substr($0, 1, 30) ~ /^ +$/
  row(held)
  held = ""
}

/^@command/ {
  command = trimmed(substr($0, 9))
  part = "summary"
  if (command != "" && !commands++) print ".SH COMMANDS"
  next
}
/^@list/ { part = "protocols"; print ".SH PROTOCOLS\n\\fBtouchstone list\\fR \\fIID\\fR explains each."; next }
/^$/ { next }

part == "protocols" && /^stored scenarios/ {
  part = "scenarios"
  print ".SH STORED SCENARIOS\nFor \\fB\\-\\-scenario\\fR, each with its protocol and its expected outcome."
  next
}
part == "protocols" { if (/^[^ ]/) item($1, trimmed(substr($0, length($1) + 1))); next }
part == "scenarios" { if (/^  /) item($1, $2 ", " $3); next }

part == "summary" {
  summary = $0
  part = "text"
  if (command == "") print ".SH NAME\ntouchstone \\- " roff(summary)
  next
}
/^Usage: / {
  usage = roff(substr($0, 8))
  if (command == "") print ".SH SYNOPSIS\n" usage "\n.SH OPTIONS"
  else print ".SS " usage "\n" roff(summary)
  next
}
/^Subcommands:/ { part = "subcommands"; next }
/^(Positionals|Options):/ { part = "rows"; next }
/^Examples?:/ { part = "examples"; print ".PP\n" $0; next }
/^Exit status: / { exit_status = substr($0, 14); next }
/^ / && part == "subcommands" { next }
/^ / && part == "examples" { print ".RS\n.EX\n" roff(trimmed($0)) "\n.EE\n.RE"; next }
/^  -h,--help/ && command != "" { next }
/^ / && part == "rows" { held = $0; next }
{ print ".PP\n" roff($0) }

END {
  print ".SH EXIT STATUS\n" roff(exit_status)
  print ".SH FILES\nBelow the prefix of the installation, which is \\fI/usr\\fR for the Debian package:"
  item("share/touchstone/docs", "The whole documentation; usage.md comes first.")
  item("share/touchstone/scenarios", "Copies of the stored scenarios, as models for your own.")
  item("share/touchstone/examples", "Nodes in other languages, and programs that use the library.")
}
