#pragma once

#include "spec/model/errors.hpp"

// What goes with `write_file` of disk.hpp.

namespace touchstone {

// What `write_file` throws for a full disk, a used-up quota or a limit on the size of files.
struct NoRoom : InputError {
  using InputError::InputError;
};

// Removes the file if it can, with whatever killed writers of it have left.
void remove_file(const std::string& path);

}  // namespace touchstone
