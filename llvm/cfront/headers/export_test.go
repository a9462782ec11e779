package headers

var Public, Including = public, including
