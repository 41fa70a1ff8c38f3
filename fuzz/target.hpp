#pragma once

// The name of this program's corpus. The build defines it for each target.
const char* fuzz_target();
