#include <stdio.h>

#include "Awkward.h"
#include "Empty.h"
#include "Large.h"
#include "Table.h"
#include "Tiny.h"

int main(void) {
  size_t index;
  fwrite(empty_bin, 1, empty_bin_len, stdout);
  fwrite(tiny_txt, 1, tiny_txt_len, stdout);
  fwrite(file_3d_u00e9_u, 1, file_3d_u00e9_u_len, stdout);
  fwrite(large, 1, large_len, stdout);
  for (index = 0; index < files_count; index++) {
    const struct files_entry *entry = files_find(files[index].path);
    fputs(entry->path, stdout);
    fwrite(entry->data, 1, entry->size, stdout);
  }
  return files_find("missing") || files[files_count].path;
}
