from . import brauer as brauer
from . import classes as classes
from . import general as general
from . import numbers as numbers
from . import other as other
from . import partial_brauer as partial_brauer
from . import partition as partition
from . import twisted as twisted
