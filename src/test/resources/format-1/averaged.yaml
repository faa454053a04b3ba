# Fitted by opcap 0.1.0 to 1,381 losses of 10,000 or more in 2 cells, over 10 years from 2015-01-01 to 2024-12-31:
#   opcap fit conf/generated-losses.csv --cell business_line --threshold 10000 --method averaged --severity spliced --max 1e9 --shock all --counts month --draws 100 --no-checks --no-report --out averaged.yaml --overwrite
# SHA-256 of the losses: 8c357a2566360dcfd6603f92dc093ff064b2e05491bc1823762ee2211a3b8065
# Read as    text, encoding UTF-8, delimiter comma, decimal point
# Columns    date: date; amount: amount; cell: business_line; event: event_id
# Period     2015-01-01 to 2024-12-31, from the file's dates
# Threshold  10000, on each cell's amount
# Rows       1,566 in all; --rows-out FILE lists every line
#            1,381 used                  lines 2-4, 6-23, 25-26, 28-30, 32-33, 35-47, ...
#              184 merged into an event  lines 5, 24, 27, 31, 34, 48, ...
#                1 header                line 1
#
# ± is one standard error. Rates and laws are those of recorded losses: the model has none below the threshold.
# The total 99.9% VaR is about 67,000,000, and the losses leave a 95% range of 29,000,000 to 550,000,000. The
#   predictive VaR, which counts that doubt in, is 150,000,000. The written model has 65,500,000.
# Before the losses are seen, the bank's typical tail slope is taken to be 0.65 ± 0.35, and its cells to differ from
#   that by about 20% of it. A slope of 0.65 means that a loss ten times as rare is 4.5 times as large. Given the
#   losses, the typical slope is 0.54 (0.36 to 0.85), and the cells differ by 20%.
# With every adjustment, the total's 99.9% VaR is 66,600,000. For the effect of each, the fit was made again without
#   it, and the laws chosen afresh.
# Adjustment: No loss can exceed 1,000,000,000, and the laws were fitted given that. The VaR would otherwise be
#   62,700,000, so the effect is +6.2%.
format: 1
name: averaged
horizon: 1
cells:

  # 984 losses up to 1,509,148; rate 98.4 ± 3.6; stand-alone 99.9% VaR 19,500,000.
  # Over all laws, its VaR has a 95% range of 11,000,000 to 270,000,000. Their weights: spliced 100%.
  - name: retail
    tags: {business_line: retail}
    frequency: {type: poisson, rate: 98.4}
    severity: {type: spliced, threshold: 111948, tail_weight: 0.131514, body: {type: lognormal, mu: 9.50028, sigma: 1.48339, min: 10000}, tail: {xi: 0.415561, beta: 102079}, max: 1000000000}

  # 397 losses up to 5,151,217; rate 39.7 ± 2.1; stand-alone 99.9% VaR 57,800,000.
  # Over all laws, its VaR has a 95% range of 21,000,000 to 520,000,000. Their weights: spliced 100%.
  - name: trading
    tags: {business_line: trading}
    frequency: {type: poisson, rate: 39.7}
    severity: {type: spliced, threshold: 329005, tail_weight: 0.133132, body: {type: lognormal, mu: 11.0184, sigma: 1.43075, min: 10000}, tail: {xi: 0.528597, beta: 283719}, max: 1000000000}

# firm-wide 15.0 ± 5.7.
# The shocks' rates match the covariances of 120 monthly counts by Powojowski's quadratic program, with equal weights.
dependence:
  - type: common-shock
    shocks:
      - {name: firm-wide, rate: 14.98487}
levels: [0.99, 0.999]

# Where the model came from, for the reports of its runs. The draws are other parameters that the losses allow.
# They give a run its estimation range. Edit the model above as you like: the draws of an edited cell are not used.
fit:
  method: averaged
  loss_file: conf/generated-losses.csv
  loss_file_sha256: "8c357a2566360dcfd6603f92dc093ff064b2e05491bc1823762ee2211a3b8065"
  losses: 1381
  from: "2015-01-01"
  to: "2024-12-31"
  years: 10
  threshold: 10000
  warnings: []
  draws:
    count: 100
    cells:
      - name: retail
        min: 10000
        max: 1000000000
        fitted: 98.4 poisson lognormal 9.50028 1.48339 tail 111948 0.415561 102079
        rows: |
          101.94 poisson lognormal 9.80808 1.27713 tail 126339 0.210345 124880
          94.227 poisson lognormal 9.39509 1.56117 tail 251453 0.169817 177219
          101.51 poisson lognormal 9.59138 1.48192 tail 156925 0.210996 154170
          97.517 poisson lognormal 9.28338 1.58194 tail 241363 0.286286 193627
          103.41 poisson lognormal 9.31426 1.60777 tail 374149 -0.0382837 347706
          96.172 poisson lognormal 9.5391 1.53464 tail 226996 0.304508 149125
          97.455 poisson lognormal 9.39021 1.56794 tail 142476 0.276852 120994
          103.99 poisson lognormal 9.6449 1.40019 tail 192987 0.399584 104309
          97.131 poisson lognormal 9.34245 1.58853 tail 653092 0.447141 216084
          97.653 poisson lognormal 9.13877 1.6331 tail 107343 0.125008 121951
          100.26 poisson lognormal 9.42644 1.53414 tail 643703 -0.322361 513410
          95.279 poisson lognormal 9.8488 1.31958 tail 377134 0.215991 239540
          99.741 poisson lognormal 9.76135 1.3913 tail 164161 0.259778 157201
          100.75 poisson lognormal 9.65542 1.41094 tail 185673 0.3353 111519
          98.628 poisson lognormal 9.5549 1.39146 tail 94465.1 0.249346 110477
          100.01 poisson lognormal 8.66069 1.87271 tail 130225 0.276414 132676
          102.73 poisson lognormal 9.18084 1.59289 tail 376328 0.101618 402620
          97.24 poisson lognormal 9.4685 1.51217 tail 194920 0.186827 139574
          96.621 poisson lognormal 9.8221 1.29633 tail 138190 0.226267 162265
          98.795 poisson lognormal 9.0725 1.66005 tail 136083 0.216017 146227
          97.894 poisson lognormal 9.68226 1.34023 tail 104256 0.368159 98532.1
          98.212 poisson lognormal 9.51342 1.49415 tail 317252 0.229673 204496
          93.433 poisson lognormal 9.54325 1.5255 tail 409716 -0.040748 479259
          98.73 poisson lognormal 9.18915 1.5515 tail 829618 -0.0893145 1050290
          88.478 poisson lognormal 9.6431 1.4087 tail 224932 0.551985 133053
          95.193 poisson lognormal 9.38447 1.50735 tail 520483 0.131655 309786
          99.115 poisson lognormal 9.50028 1.48339 tail 111948 0.415561 102079
          94.839 poisson lognormal 9.32142 1.5306 tail 431367 -0.233138 451073
          94.737 poisson lognormal 9.3867 1.56039 tail 83692.3 0.365342 77852.6
          98.092 poisson lognormal 9.53769 1.46103 tail 127780 0.15573 150484
          100.83 poisson lognormal 9.65807 1.392 tail 223846 0.542163 123173
          94.725 poisson lognormal 9.72223 1.29053 tail 149763 0.121661 150691
          106.51 poisson lognormal 8.64651 1.81361 tail 221074 0.356217 100020
          97.608 poisson lognormal 9.28053 1.65916 tail 303657 0.403016 226195
          100.29 poisson lognormal 9.41277 1.5706 tail 385496 0.564586 199741
          99.874 poisson lognormal 9.77122 1.27427 tail 126855 0.377715 100680
          100.14 poisson lognormal 9.17464 1.62675 tail 481068 0.210106 282219
          104.52 poisson lognormal 8.69691 1.80646 tail 336703 0.617949 131347
          100.06 poisson lognormal 9.68226 1.34023 tail 104256 0.368159 98532.1
          100.84 poisson lognormal 9.48319 1.53004 tail 141555 0.505306 124761
          102.47 poisson lognormal 9.39034 1.54129 tail 205159 0.530789 126103
          99.451 poisson lognormal 9.2903 1.53399 tail 224697 0.497121 159585
          100.04 poisson lognormal 9.61985 1.47963 tail 142369 0.243437 151504
          102.29 poisson lognormal 9.17646 1.57285 tail 284426 0.495328 188561
          100.56 poisson lognormal 9.77048 1.36408 tail 342886 0.358069 208606
          96.115 poisson lognormal 9.15059 1.67987 tail 421580 0.217458 287152
          94.835 poisson lognormal 9.32134 1.54775 tail 170994 0.393245 124672
          96.22 poisson lognormal 9.8229 1.3258 tail 366500 0.271418 321818
          98.583 poisson lognormal 9.21146 1.69044 tail 637554 -0.0104652 255976
          103.11 poisson lognormal 9.65545 1.42815 tail 518652 0.574185 369155
          97.247 poisson lognormal 9.67179 1.36277 tail 412969 0.326532 335634
          101.24 poisson lognormal 9.18491 1.64573 tail 228319 0.515524 137167
          98.222 poisson lognormal 9.24352 1.59187 tail 382370 -0.08115 363047
          97.283 poisson lognormal 9.23182 1.51341 tail 189976 0.43261 103210
          98.143 poisson lognormal 9.40434 1.48287 tail 758075 0.308199 355588
          104.94 poisson lognormal 9.25879 1.53085 tail 291240 0.494518 165296
          97.686 poisson lognormal 9.36013 1.50203 tail 128632 0.486908 111549
          99.98 poisson lognormal 9.49585 1.50021 tail 445953 0.390529 245183
          104.05 poisson lognormal 9.95309 1.10158 tail 45076.2 0.566294 51856.5
          96.685 poisson lognormal 9.32901 1.63912 tail 360413 -0.0641489 394672
          99.017 poisson lognormal 9.00226 1.69241 tail 674150 0.540485 214568
          105.89 poisson lognormal 9.52716 1.38183 tail 120046 0.54589 128185
          99.458 poisson lognormal 9.5871 1.47059 tail 232333 0.604548 76260
          105.88 poisson lognormal 9.38102 1.5649 tail 137237 0.203969 152193
          93.442 poisson lognormal 9.92977 1.2604 tail 132236 0.410207 100063
          101.12 poisson lognormal 9.68597 1.3763 tail 52429.5 0.488457 63725.7
          96.699 poisson lognormal 9.95309 1.10158 tail 45076.2 0.566294 51856.5
          102.17 poisson lognormal 9.21794 1.5762 tail 427416 0.62194 231651
          100.43 poisson lognormal 9.50372 1.4738 tail 151505 0.452869 120137
          102.76 poisson lognormal 9.99333 1.2202 tail 138132 0.182254 138974
          99.409 poisson lognormal 9.17931 1.64459 tail 241597 0.29471 174550
          100.72 poisson lognormal 9.46863 1.42502 tail 81046.2 0.485491 76846.8
          107.41 poisson lognormal 9.38503 1.58285 tail 245424 0.73034 118726
          97.512 poisson lognormal 9.34857 1.57127 tail 648741 0.881215 189461
          95.641 poisson lognormal 9.24444 1.67163 tail 539622 0.559721 273797
          99.141 poisson lognormal 9.72999 1.39161 tail 270688 0.639943 130889
          100.62 poisson lognormal 9.16475 1.66248 tail 483526 0.558229 207342
          96.116 poisson lognormal 9.38503 1.58285 tail 245424 0.73034 118726
          87.784 poisson lognormal 9.42125 1.49042 tail 257400 0.345621 207590
          99.938 poisson lognormal 9.67189 1.39392 tail 674536 0.192908 326021
          101.25 poisson lognormal 9.19913 1.65522 tail 249616 0.263112 116318
          98.7 poisson lognormal 9.2687 1.59113 tail 225364 0.624299 137720
          102.57 poisson lognormal 9.32917 1.57588 tail 505665 0.387135 413434
          92.914 poisson lognormal 9.53538 1.47959 tail 881480 1.01229 513414
          104.23 poisson lognormal 9.55449 1.43398 tail 193231 0.918307 70100.2
          102.6 poisson lognormal 9.57944 1.43037 tail 321426 0.715967 156182
          99.018 poisson lognormal 9.51242 1.52715 tail 149072 0.570678 99244.6
          104.19 poisson lognormal 9.2687 1.59113 tail 225364 0.624299 137720
          97.936 poisson lognormal 9.27798 1.55 tail 523878 0.874216 342810
          95.575 poisson lognormal 9.04599 1.72883 tail 551949 1.0003 208719
          98.759 poisson lognormal 9.06428 1.67138 tail 464822 0.930611 286237
          103.19 poisson lognormal 9.37638 1.52693 tail 691871 1.24904 171547
          96.41 poisson lognormal 9.57192 1.51711 tail 950009 0.752347 907470
          101.66 poisson lognormal 9.56813 1.45728 tail 215200 0.330757 152910
          96.337 poisson lognormal 8.91104 1.70811 tail 350560 1.05172 99299.5
          94.151 poisson lognormal 9.674 1.4302 tail 641351 0.848301 182626
          98.019 poisson lognormal 9.63351 1.48971 tail 247543 0.50607 117836
          107.62 poisson lognormal 9.39275 1.66237 tail 1021080 1.07044 951374
          94.393 poisson lognormal 9.4932 1.44295 tail 61895.5 0.579672 64528.3
          97.104 poisson lognormal 9.66522 1.39712 tail 414147 0.175988 489503
      - name: trading
        min: 10000
        max: 1000000000
        fitted: 39.7 poisson lognormal 11.0184 1.43075 tail 329005 0.528597 283719
        rows: |
          39.688 poisson lognormal 11.0817 1.41176 tail 1795310 -0.358076 1602930
          38.196 poisson lognormal 10.8521 1.51196 tail 883938 0.306031 479194
          37.908 poisson lognormal 10.8758 1.6498 tail 1006850 0.130161 685120
          40.565 poisson lognormal 10.8656 1.56217 tail 1143960 0.0842472 964270
          39.992 poisson lognormal 11.2696 1.3237 tail 1204090 0.0369364 1212950
          37.304 poisson lognormal 11.1638 1.48106 tail 1330230 0.0717574 1076230
          41.103 poisson lognormal 11.0594 1.48728 tail 768183 0.0408691 1041630
          39.669 poisson lognormal 11.1638 1.48106 tail 1330230 0.0717574 1076230
          39.268 poisson lognormal 11.0577 1.4772 tail 343844 0.226059 447174
          38.347 poisson lognormal 10.9791 1.62428 tail 1004500 0.0282729 1190250
          38.153 poisson lognormal 11.1293 1.39576 tail 1289380 -0.0327726 1956220
          35.661 poisson lognormal 11.0993 1.45646 tail 1631080 0.265646 966006
          40.81 poisson lognormal 10.9345 1.67621 tail 1394370 -0.193268 1513230
          40.922 poisson lognormal 10.6613 1.71543 tail 834804 0.030764 1280710
          42.062 poisson lognormal 11.0489 1.52579 tail 1410310 0.0605401 1454380
          40.402 poisson lognormal 11.0271 1.47202 tail 707425 0.170161 930291
          41.467 poisson lognormal 11.0271 1.47202 tail 707425 0.170161 930291
          38.327 poisson lognormal 11.151 1.53754 tail 1640270 0.0760664 1500350
          41.535 poisson lognormal 10.8247 1.59975 tail 1163850 0.28964 754883
          40.648 poisson lognormal 11.0187 1.47716 tail 1149120 0.327501 723413
          40.205 poisson lognormal 11.1094 1.43973 tail 562133 0.26787 668502
          37.383 poisson lognormal 10.9677 1.5891 tail 1741870 0.275856 1041430
          39.562 poisson lognormal 10.7947 1.63951 tail 694567 0.266105 750382
          38.648 poisson lognormal 11.1096 1.56471 tail 1615630 0.196925 1253860
          39.021 poisson lognormal 11.0594 1.48728 tail 768183 0.0408691 1041630
          40.132 poisson lognormal 11.0939 1.49521 tail 306361 0.418485 262560
          37.381 poisson lognormal 10.8876 1.54386 tail 387468 0.356831 431252
          39.059 poisson lognormal 11.1826 1.49736 tail 1402320 0.443711 515955
          39.408 poisson lognormal 10.621 1.80102 tail 1080650 -0.103913 2585010
          37.067 poisson lognormal 10.8933 1.89454 tail 2090800 -0.0252094 1982120
          39.031 poisson lognormal 10.7947 1.63951 tail 694567 0.266105 750382
          39.064 poisson lognormal 11.114 1.60067 tail 1112560 0.338332 788381
          43.826 poisson lognormal 10.8354 1.50064 tail 675312 0.431691 479516
          39.201 poisson lognormal 11.0371 1.56409 tail 2334020 0.290398 1419810
          37.285 poisson lognormal 10.9516 1.67688 tail 1148970 0.172048 964157
          37.124 poisson lognormal 11.2328 1.5925 tail 614364 0.346642 628097
          41.511 poisson lognormal 11.0263 1.59375 tail 1588160 0.253935 1520770
          39.742 poisson lognormal 10.8922 1.65715 tail 546312 0.115563 800321
          43.039 poisson lognormal 10.8293 1.6266 tail 1714180 0.287708 1543950
          37.425 poisson lognormal 11.0249 1.49956 tail 425435 0.424113 317885
          38.271 poisson lognormal 10.8703 1.5546 tail 1687210 0.190582 2317250
          38.639 poisson lognormal 10.8097 1.58103 tail 853743 0.410151 689530
          40.502 poisson lognormal 10.8693 1.6234 tail 1833090 0.428961 1025510
          40.35 poisson lognormal 10.6785 1.71028 tail 1331110 0.264067 1697810
          34.745 poisson lognormal 11.0184 1.43075 tail 329005 0.528597 283719
          39.839 poisson lognormal 10.8666 1.61643 tail 1447440 0.34 1529660
          39.097 poisson lognormal 11.0273 1.62725 tail 2285630 0.503331 886572
          40.079 poisson lognormal 11.0991 1.54302 tail 1219280 0.448151 822889
          41.806 poisson lognormal 11.0196 1.55995 tail 652967 0.335236 1047770
          39.737 poisson lognormal 10.9626 1.53603 tail 574903 0.418222 494447
          39.496 poisson lognormal 10.7628 1.74862 tail 984090 0.443996 769431
          42.929 poisson lognormal 11.0451 1.45913 tail 744126 0.416793 801613
          41.433 poisson lognormal 11.1514 1.31741 tail 131089 0.512623 210061
          37.878 poisson lognormal 10.9392 1.49269 tail 902613 0.58151 502989
          42.675 poisson lognormal 11.1676 1.45195 tail 691340 0.451944 697312
          43.38 poisson lognormal 10.8563 1.59118 tail 405770 0.422777 614827
          37.208 poisson lognormal 10.8912 1.73703 tail 2075900 0.487107 1011970
          42.211 poisson lognormal 11.0989 1.43844 tail 1189950 0.444014 1224230
          41.59 poisson lognormal 11.0184 1.43075 tail 329005 0.528597 283719
          38.483 poisson lognormal 11.1906 1.48882 tail 2474190 0.526604 1475260
          36.854 poisson lognormal 10.7076 1.76531 tail 1447360 0.491145 981331
          40.93 poisson lognormal 11.0261 1.46918 tail 1224370 0.552499 655792
          37.013 poisson lognormal 10.9258 1.55151 tail 2945380 0.855627 504649
          43.293 poisson lognormal 10.9258 1.55151 tail 2945380 0.855627 504649
          36.558 poisson lognormal 10.9453 1.6048 tail 417307 0.547913 394020
          42.476 poisson lognormal 10.9258 1.55151 tail 2945380 0.855627 504649
          42.338 poisson lognormal 11.0794 1.40325 tail 568245 0.538827 488175
          39.011 poisson lognormal 11.1283 1.44061 tail 563840 0.485095 649763
          38.228 poisson lognormal 10.7966 1.69896 tail 900177 0.479099 1013010
          42.909 poisson lognormal 11.0993 1.66276 tail 483340 0.557968 371768
          40.003 poisson lognormal 11.0337 1.58731 tail 1929670 0.539775 1362510
          38.901 poisson lognormal 10.9453 1.53472 tail 520411 0.563485 518291
          42.256 poisson lognormal 11.1075 1.45842 tail 519902 0.337768 686993
          42.634 poisson lognormal 10.8112 1.81709 tail 1133760 0.320601 1057250
          38.144 poisson lognormal 10.9588 1.5498 tail 608882 0.616691 454889
          39.763 poisson lognormal 11.0594 1.48822 tail 608236 0.555943 663857
          38.372 poisson lognormal 10.9223 1.61346 tail 1497800 0.776831 446010
          38.061 poisson lognormal 10.933 1.67377 tail 198232 0.587472 218470
          42.759 poisson lognormal 11.0052 1.60128 tail 350282 0.660637 269244
          39.55 poisson lognormal 10.9062 1.56924 tail 2018570 0.759908 986602
          39.613 poisson lognormal 11.0134 1.61988 tail 1098390 0.617277 938406
          37.89 poisson lognormal 10.9636 1.63083 tail 1507270 0.762767 562661
          47.173 poisson lognormal 10.9062 1.56924 tail 2018570 0.759908 986602
          34.762 poisson lognormal 10.8631 1.64933 tail 1310530 0.143651 1916760
          39.883 poisson lognormal 11.143 1.41528 tail 2224540 0.25987 1649380
          38.441 poisson lognormal 10.9399 1.60195 tail 651226 0.670267 583531
          39.857 poisson lognormal 11.003 1.56932 tail 863015 0.784627 456259
          41.114 poisson lognormal 10.9988 1.49724 tail 774128 0.757711 557431
          36.395 poisson lognormal 10.8609 1.62897 tail 402117 0.656396 383568
          39.442 poisson lognormal 10.8037 1.68746 tail 1075160 0.393834 1464320
          42.106 poisson lognormal 10.6606 1.64375 tail 788115 0.613625 501340
          40.093 poisson lognormal 11.0638 1.54844 tail 1510480 0.537983 808146
          40.138 poisson lognormal 11.0317 1.57671 tail 567367 0.863391 244324
          38.372 poisson lognormal 10.6608 2.19023 tail 197978 0.845274 156719
          37.965 poisson lognormal 10.8655 1.56258 tail 649307 0.845102 476536
          39.039 poisson lognormal 11.0703 1.48554 tail 984520 1.03184 499672
          36.624 poisson lognormal 10.9526 1.53741 tail 1332020 0.947956 1563930
          35.707 poisson lognormal 10.9379 1.6292 tail 731000 0.69083 733436
          39.588 poisson lognormal 10.7283 1.73089 tail 1135560 0.940809 1350270
          39.42 poisson lognormal 11.1283 1.61729 tail 311184 1.12562 210631
    dependence:
      type: common-shock
      fitted: [14.98487]
      rows: |
        11.07
        10.76
        10.26
        13.88
        19.22
        15.09
        21.85
        21.99
        12.22
        16.07
        22.17
        14.58
        15.45
        19.41
        4.486
        12.53
        14.67
        11.21
        13.99
        20.53
        2.921
        16.34
        21.5
        14.95
        11.68
        17.28
        12.72
        20.22
        15.55
        18.32
        11.6
        13.13
        11.24
        16.73
        13.72
        13.33
        17.21
        9.454
        17.91
        16.41
        17.08
        14.52
        12.06
        9.409
        16.02
        20.75
        14.74
        7.178
        10.66
        10.01
        10.68
        18.89
        22.2
        13.41
        13.96
        17.85
        13.04
        29.8
        4.742
        12.38
        24.11
        20.07
        12.45
        14.84
        10.49
        9.149
        11.79
        15.63
        17.15
        22.77
        18.71
        11.86
        20.17
        20.66
        19.59
        13.19
        11.4
        4.916
        9.34
        24.53
        9.787
        10.2
        7.705
        24.72
        15.28
        18.64
        12.77
        11.34
        25.55
        14.52
        10.13
        14.23
        13.07
        18.99
        18.04
        12.88
        19.25
        14.65
        11.29
        13.12
