# A login shell or a set-up may have added secrets since the launch, so they are looked for now.
# shellcheck disable=SC2154,SC2016
system awk -v secret_name="$secretName" -v secret_value="$secretValue" -v passed="$passed" -v withheld="$withheld" 'BEGIN {
  for (name in ENVIRON)
    if (name ~ withheld || ((toupper(name) ~ secret_name || ENVIRON[name] ~ secret_value) && name !~ passed))
      printf " -u %s", name
}'
