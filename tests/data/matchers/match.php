<?php
// PHP's patterns are PCRE's.
while ($line = fgets(STDIN)) {
    $subjects = array_map('hex2bin', explode(',', trim($line)));
    $pattern = array_shift($subjects);
    foreach (['u', 'ux'] as $flags) {
        foreach ($subjects as $it) echo preg_match("/\\A(?:$pattern)\\z/$flags", $it);
    }
    echo "\n";
}
